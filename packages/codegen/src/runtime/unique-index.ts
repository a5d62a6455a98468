import { BLOCK_BITS, type Fold, type RowAt } from './column.js';
import type { JsonColumn } from './json-column.js';

/** The index is complete after this many lookups that had to search. */
const WARM_UP_STEPS = 48;

/**
 * Finds a row by a unique value. Building the Map at once would stall one lookup, so early lookups search the
 * column's text and index only the blocks that may hold their value, plus a share of the others.
 */
export function uniqueIndex<Row extends object>(
  column: JsonColumn,
  rowAt: RowAt<Row>,
  fold?: Fold,
): (value: unknown) => Row | undefined {
  const { blocks } = column;
  // A position until the row is first asked for, then the row.
  const found = new Map<unknown, Row | number>();
  let unindexed: number[] | undefined;
  let complete = false;

  function index(block: number): void {
    column.valuesIn(block).forEach((value, offset) => {
      if (value !== null) found.set(fold ? fold(value) : value, (block << BLOCK_BITS) + offset);
    });
  }

  function search(key: unknown): Row | number | undefined {
    if (Object(key) === key || key === null || key === undefined) return undefined;
    if (unindexed) unindexed.splice(-Math.ceil(blocks.length / WARM_UP_STEPS)).forEach(index);
    else unindexed = [...blocks.keys()];
    // How a sigma is lower-cased depends on its neighbours, which differ within a block.
    const needle =
      typeof key !== 'string' ? String(key) : fold && /[\u03c2\u03c3]/.test(key) ? '' : JSON.stringify(key);
    unindexed = unindexed.filter((block) => {
      if (found.has(key)) return true;
      const text = blocks[block]!();
      if (!(fold && typeof key === 'string' ? text.toLowerCase() : text).includes(needle)) return true;
      index(block);
      return false;
    });
    complete = unindexed.length === 0;
    return found.get(key);
  }

  function settle(key: unknown, known: number | undefined): Row | undefined {
    const hit = known ?? search(key);
    if (typeof hit !== 'number') return hit;
    const row = rowAt(hit);
    found.set(key, row);
    return row;
  }

  return (value) => {
    const key = fold ? fold(value) : value;
    const hit = found.get(key);
    if (hit === undefined) return complete ? undefined : settle(key, hit);
    return typeof hit === 'number' ? settle(key, hit) : hit;
  };
}
