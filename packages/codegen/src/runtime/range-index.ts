import type { Column, Fold, RowAt } from './column.js';

type Ordered = string | number | bigint | boolean;

export interface RangeIndex<Row> {
  between(min: unknown, max: unknown): readonly Row[];
  floor(value: unknown): Row | undefined;
  ceil(value: unknown): Row | undefined;
}

function isOrdered(value: unknown): value is Ordered {
  return Object(value) !== value && value !== null && value !== undefined && !Number.isNaN(value);
}

/** Strings compare by code point, as they do when a table is sorted. */
function compareOrdered(a: Ordered, b: Ordered): number {
  if (typeof a !== 'string' || typeof b !== 'string') return a < b ? -1 : Number(a > b);
  let at = 0;
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

/** Finds rows by binary search in the order of one column, which it sorts on first use. */
export function rangeIndex<Row>(
  column: Column,
  count: number,
  rowAt: RowAt<Row>,
  fold: Fold = (value) => value,
): RangeIndex<Row> {
  let sorted: { value: Ordered; position: number }[] | undefined;

  function entries(): { value: Ordered; position: number }[] {
    if (sorted) return sorted;
    sorted = [];
    for (let position = 0; position < count; position++) {
      const value = fold(column.at(position));
      if (isOrdered(value)) sorted.push({ value, position });
    }
    return sorted.sort((a, b) => compareOrdered(a.value, b.value) || a.position - b.position);
  }

  /** How many entries lie below `bound`, or also at it; NaN if it is of another type. */
  function rank(bound: unknown, including: boolean): number {
    const all = entries();
    const value = fold(bound);
    if (!isOrdered(value) || typeof value !== typeof all[0]?.value) return NaN;
    let low = 0;
    for (let high = all.length; low < high;) {
      const middle = (low + high) >>> 1;
      const order = compareOrdered(all[middle]!.value, value);
      if (order < 0 || (including && order === 0)) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  function rowRanked(index: number): Row | undefined {
    const entry = entries()[index];
    return entry && rowAt(entry.position);
  }

  return {
    between(min, max) {
      const from = min === undefined ? 0 : rank(min, false);
      const to = max === undefined ? count : rank(max, true);
      return Object.freeze(
        from < to
          ? entries()
              .slice(from, to)
              .map((entry) => rowAt(entry.position))
          : [],
      );
    },
    floor: (value) => rowRanked(rank(value, true) - 1),
    ceil: (value) => rowRanked(rank(value, false)),
  };
}
