import type { RowAt } from './column.js';

/** The rows that share a value: their positions, and the rows themselves once they were asked for. */
export interface Group<Row> {
  readonly positions: number[];
  rows: readonly Row[] | undefined;
}

let noRows: readonly never[] | undefined;

export function rowsOf<Row>(group: Group<Row> | undefined, rowAt: RowAt<Row>): readonly Row[] {
  if (!group) return noRows ?? (noRows = Object.freeze([]));
  return group.rows ?? (group.rows = Object.freeze(group.positions.map(rowAt)));
}
