import type { Fold } from '@csv-schema/core/rules';
import type { Column } from '../columns/column.js';
import type { Finder } from '../find/order.js';
import type { RowAt } from './rows.js';

/** An index is busy after one search for every so many rows. */
const BUSY_SHARE = 16;
/** How many rows each search of a busy index adds, so that none stalls. */
const ROWS_A_STEP = 256;

/**
 * Finds a row by a unique value. A Map holds the hits, and `find` searches for the rest. Once that has happened often,
 * the Map is filled, and a lookup is one `get`: any test on its result measurably slows it.
 */
export function uniqueIndex<Row>(
  column: Column,
  count: number,
  rowAt: RowAt<Row>,
  find: Finder<number | undefined>,
  fold?: Fold,
): (value: unknown) => Row | undefined {
  const rows = new Map<unknown, Row>();
  let searches = 0;
  let missing = count;

  function search(key: unknown, value: unknown): Row | undefined {
    if (++searches * BUSY_SHARE > count) {
      const first = count - missing;
      missing = Math.max(0, missing - ROWS_A_STEP);
      for (let position = first; position < count - missing; position++) {
        const own = column.at(position);
        if (own !== null) rows.set(fold ? fold(own) : own, rowAt(position));
      }
    }
    const position = find(value);
    if (position !== undefined) rows.set(key, rowAt(position));
    return rows.get(key);
  }

  if (!fold) return (key) => (missing ? (rows.get(key) ?? search(key, key)) : rows.get(key));
  return (value) => {
    const key = fold(value);
    return missing ? (rows.get(key) ?? search(key, value)) : rows.get(key);
  };
}
