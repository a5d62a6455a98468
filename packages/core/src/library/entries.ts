import { compareValues } from '../rules/compare.js';
import { sortByRank } from '../rules/counting-sort.js';
import { OUTERMOST } from '../rules/intervals.js';
import { isPrimitive, type Primitive } from '../values/value.js';
import { keysOf, type KeyPart } from './keys.js';
import { groupSpans, type Span } from './spans.js';

/** An index: an entry for each key of each row, ascending by key, ties in table order. */
export interface Entries {
  /** The row of each entry. */
  readonly positions: readonly number[];
  /** For each part of the key, its value in each entry. */
  readonly keys: readonly (readonly Primitive[])[];
}

export function indexEntries(parts: readonly KeyPart[], rows: readonly number[]): Entries {
  const columns = parts.map(({ values, fold }) => rows.map((row) => fold(values[row])));
  if (columns.every((column) => column.every(isPrimitive))) return sorted({ positions: rows, keys: columns });
  const entries = rows.flatMap((row) => keysOf(parts, row).map((key) => ({ row, key })));
  return sorted(byPart(entries, parts.length));
}

/**
 * Keyed by `per`, then `to`, then `from`. Where intervals may overlap, the row of the one around it comes before `to`:
 * among those with one parent none holds another, so that both of their ends ascend.
 */
export function intervalEntries(
  rows: readonly number[],
  per: readonly KeyPart[],
  [lower, upper]: readonly [KeyPart, KeyPart],
  { exclusive, overlaps }: { readonly exclusive: boolean; readonly overlaps: boolean },
): Entries {
  const entries = groupSpans(rows, per, lower, upper, exclusive).flatMap(({ key, spans }) => {
    const around: Span[] = [];
    return spans.map((span) => {
      while (around.length > 0 && compareValues(around.at(-1)!.to, span.to) < 0) around.pop();
      const parent = around.at(-1)?.row ?? OUTERMOST;
      around.push(span);
      return { row: span.row, key: [...key, ...(overlaps ? [parent] : []), span.to, span.from] };
    });
  });
  return sorted(byPart(entries, per.length + (overlaps ? 3 : 2)));
}

function byPart(entries: readonly { row: number; key: readonly Primitive[] }[], width: number): Entries {
  return {
    positions: entries.map(({ row }) => row),
    keys: Array.from({ length: width }, (_, part) => entries.map(({ key }) => key[part] ?? null)),
  };
}

function sorted({ positions, keys }: Entries): Entries {
  let order: Uint32Array | undefined;
  for (const column of keys.toReversed()) {
    const { ranks, size } = ranksOf(column);
    order = sortByRank(ranks, size, order);
  }
  const reordered = <T>(items: readonly T[]): T[] => items.map((_, at) => items[order?.[at] ?? at]!);
  return { positions: reordered(positions), keys: keys.map(reordered) };
}

function ranksOf(values: readonly Primitive[]): { ranks: Uint32Array; size: number } {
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

/** Sorts in place. Without surrogates, the engine's own order of strings is the right one, and much faster. */
export function ascending(values: Primitive[]): Primitive[] {
  const isPlainText = values.every((value) => typeof value === 'string' && !/[\ud800-\udfff]/.test(value));
  return isPlainText ? values.sort() : values.sort(compareValues);
}
