import type { Column } from './column.js';

/** Consecutive integers. */
export function sequenceColumn(first: number): Column<number> {
  return { at: (row) => first + row };
}
