import { BLOCK_BITS, type Fold, type RowAt } from './column.js';
import type { JsonColumn } from './json-column.js';

/** The index is built in this many shares. */
const WARM_UP_STEPS = 64;

/**
 * Finds a row by a unique value. Building the Map at once would stall one lookup, so early lookups search the
 * column's text, and each adds a share of the rows. A warm lookup is then one `get`: any test on its result
 * measurably slows it.
 */
export function uniqueIndex<Row>(
  column: JsonColumn,
  rowAt: RowAt<Row>,
  fold?: Fold,
): (value: unknown) => Row | undefined {
  const { blocks, spell = String } = (!fold && column.stored) || column;
  const rows = new Map<unknown, Row>();
  // The text of each block that is not indexed yet, once it has been searched.
  const texts: string[] = [];
  let waiting = blocks.length;

  const keysIn = (block: number): readonly unknown[] =>
    fold ? column.valuesIn(block).map(fold) : column.valuesIn(block);

  function indexShare(): void {
    const last = Math.max(0, waiting - Math.ceil(blocks.length / WARM_UP_STEPS));
    while (waiting > last) {
      keysIn(--waiting).forEach(
        (key, offset) => key === null || rows.set(key, rowAt((waiting << BLOCK_BITS) + offset)),
      );
    }
    texts.splice(waiting);
  }

  function search(key: unknown): Row | undefined {
    if (key === null || Object(key) === key) return undefined;
    const loaded = texts.length;
    const json = typeof key === 'string' ? JSON.stringify(key) : String(key);
    // How a sigma is lower-cased depends on its neighbours, which differ within a block.
    const needle = !fold ? spell(json) : /[\u03c2\u03c3]/.test(json) ? '' : json.toLowerCase();
    for (let block = 0; block < waiting && !rows.has(key); block++) {
      const text = texts[block] ?? (texts[block] = fold ? blocks[block]!().toLowerCase() : blocks[block]!());
      const offset = text.includes(needle) ? keysIn(block).indexOf(key) : -1;
      if (offset >= 0) rows.set(key, rowAt((block << BLOCK_BITS) + offset));
    }
    // Loading text was enough work for one lookup.
    if (texts.length === loaded) indexShare();
    return rows.get(key);
  }

  const lookup = (key: unknown): Row | undefined =>
    waiting ? (rows.get(key) ?? search(key)) : rows.get(key);
  return fold ? (value) => lookup(fold(value)) : lookup;
}
