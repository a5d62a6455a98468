import type { Fold, Primitive } from '@csv-schema/core/rules';
import type { Column } from '../columns/column.js';
import type { Order } from '../find/order.js';

/** An index over the table's own columns. `rows` has the row of each entry; `parts` read its key. */
export function columnOrder(
  count: number,
  folds: readonly (Fold | null)[],
  rows: Column<number>,
  parts: readonly ((row: number, entry: number) => Primitive)[],
): Order {
  return {
    count,
    folds,
    keyAt: (entry, part) => parts[part]!(rows.at(entry), entry),
    positions(from, to) {
      const positions: number[] = [];
      for (let entry = from; entry < to; entry++) positions.push(rows.at(entry));
      return positions;
    },
  };
}
