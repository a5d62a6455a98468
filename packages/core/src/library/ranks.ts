import { compareValues, type Primitive } from '../rules/compare.js';

/** Each value's place among the distinct ones, and how many those are. */
export function ranksOf(values: readonly Primitive[]): { ranks: Uint32Array; size: number } {
  const numberOf = new Map<Primitive, number>();
  const numbers = new Uint32Array(values.length);
  values.forEach((value, at) => {
    const known = numberOf.get(value);
    numbers[at] = known ?? numberOf.size;
    if (known === undefined) numberOf.set(value, numberOf.size);
  });
  const rankOf = new Uint32Array(numberOf.size);
  ascending([...numberOf.keys()]).forEach((value, rank) => (rankOf[numberOf.get(value)!] = rank));
  return { ranks: numbers.map((number) => rankOf[number]!), size: numberOf.size };
}

/** The positions of values that never repeat, in ascending order. Ranking them first would be no gain. */
export function orderOfDistinct(values: readonly Primitive[]): number[] {
  const positions = values.map((_, at) => at);
  if (values.every(isPlainText)) return positions.sort((a, b) => (values[a]! < values[b]! ? -1 : 1));
  return positions.sort((a, b) => compareValues(values[a] ?? null, values[b] ?? null));
}

/** Sorts in place. */
export function ascending(values: Primitive[]): Primitive[] {
  return values.every(isPlainText) ? values.sort() : values.sort(compareValues);
}

/** Without surrogates, the engine's own order of strings is the right one, and much faster. */
function isPlainText(value: Primitive): value is string {
  return typeof value === 'string' && !/[\ud800-\udfff]/.test(value);
}
