import type { Fold } from '@csv-schema/core/rules';
import type { Column } from '../columns/column.js';
import { noRows } from '../results/no-rows.js';
import type { RowAt } from './rows.js';

/** For a small table: finds all rows with a value, or with that item in their list. */
export function filterMap<Row>(
  column: Column,
  count: number,
  rowAt: RowAt<Row>,
  fold: Fold = (value) => value,
): (value: unknown) => readonly Row[] {
  let groups: Map<unknown, Row[]> | undefined;
  return (value) => {
    if (!groups) {
      groups = new Map();
      for (let position = 0; position < count; position++) {
        for (const key of new Set([column.at(position)].flat().map(fold))) {
          const rows = groups.get(key) ?? [];
          groups.set(key, rows);
          rows.push(rowAt(position));
        }
      }
      groups.forEach(Object.freeze);
    }
    return groups.get(fold(value)) ?? noRows();
  };
}
