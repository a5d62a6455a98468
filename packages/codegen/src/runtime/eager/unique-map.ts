import type { Fold } from '@csv-schema/core/rules';
import type { Column } from '../columns/column.js';
import type { RowAt } from './rows.js';

/** For a small table: finds a row by a unique value. */
export function uniqueMap<Row>(
  column: Column,
  count: number,
  rowAt: RowAt<Row>,
  fold: Fold = (value) => value,
): (value: unknown) => Row | undefined {
  let rows: Map<unknown, Row> | undefined;
  return (value) => {
    if (!rows) {
      rows = new Map();
      for (let position = 0; position < count; position++) {
        rows.set(fold(column.at(position)), rowAt(position));
      }
      rows.delete(null);
    }
    return rows.get(fold(value));
  };
}
