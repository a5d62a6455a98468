import type { RowAt } from './column.js';

/** Finds a row by a column of consecutive integers, which needs no index at all. */
export function sequenceIndex<Row>(
  first: number,
  count: number,
  rowAt: RowAt<Row>,
): (value: unknown) => Row | undefined {
  return (value) =>
    typeof value === 'number' && Number.isInteger(value) && value >= first && value - first < count
      ? rowAt(value - first)
      : undefined;
}
