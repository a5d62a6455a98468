import { compareValues, type Fold, type Primitive } from '@csv-schema/core/rules';

/** An index: entries that ascend by key, ties in table order. Every rule of a lookup is written against this. */
export interface Order {
  readonly count: number;
  /** For each part of the key that a lookup takes, how it is compared. */
  readonly folds: readonly (Fold | null)[];
  keyAt(entry: number, part: number): Primitive;
  /** The rows of the entries from `from` up to `to`. */
  positions(from: number, to: number): number[];
}

/** Finds the position of a row, or of several. It makes no row. */
export type Finder<Found> = (...values: unknown[]) => Found;

/** Arguments as the index compares them, unless one is something that no key can hold. */
export function keyFor({ folds }: Order, values: readonly unknown[]): Primitive[] | undefined {
  const key = folds.map((fold, part) => (fold ? fold(values[part]) : values[part]));
  return key.every(isKeyPart) ? key : undefined;
}

function isKeyPart(value: unknown): value is Primitive {
  return (
    value === null ||
    (['string', 'number', 'bigint', 'boolean'].includes(typeof value) && !Number.isNaN(value))
  );
}

/** Compares as many parts as `key` has. */
function compareEntry(order: Order, entry: number, key: readonly Primitive[]): number {
  for (let part = 0; part < key.length; part++) {
    const difference = compareValues(order.keyAt(entry, part), key[part]!);
    if (difference !== 0) return difference;
  }
  return 0;
}

export function entryStartsWith(order: Order, entry: number, key: readonly Primitive[]): boolean {
  return entry >= 0 && entry < order.count && compareEntry(order, entry, key) === 0;
}

/** How many entries pass. Its steps are powers of two, so that it asks for the first entries of parts before any other. */
export function countWhile({ count }: Order, passes: (entry: number) => boolean): number {
  if (count === 0 || !passes(0)) return 0;
  let last = 0;
  for (let step = 1 << (31 - Math.clz32(count)); step > 0; step >>= 1) {
    if (last + step < count && passes(last + step)) last += step;
  }
  return last + 1;
}

export function countBelow(order: Order, key: readonly Primitive[]): number {
  return countWhile(order, (entry) => compareEntry(order, entry, key) < 0);
}

export function countThrough(order: Order, key: readonly Primitive[]): number {
  return countWhile(order, (entry) => compareEntry(order, entry, key) <= 0);
}

export function positionOf(order: Order, entry: number): number | undefined {
  return order.positions(entry, entry + 1)[0];
}
