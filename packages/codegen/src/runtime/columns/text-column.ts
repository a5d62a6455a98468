import type { Block, Column } from './column.js';

export const TEXT_BLOCK_BITS = 7;

export interface TextColumn extends Column {
  readonly blocks: readonly Block[];
}

/** Cells of text, each between two tabs. An empty one is `null`. It keeps no value, so reading costs no memory. */
export function textColumn(blocks: readonly Block[], parse?: (cell: string) => unknown): TextColumn {
  // Where the last cell was read, so that a walk through the rows need not start over for each.
  let text = '';
  let current = Infinity;
  let start = 0;
  return {
    blocks,
    at(row) {
      const block = row >> TEXT_BLOCK_BITS;
      if (row < current || block !== current >> TEXT_BLOCK_BITS) {
        text = blocks[block]!();
        current = block << TEXT_BLOCK_BITS;
        start = 1;
      }
      for (; current < row; current++) start = text.indexOf('\t', start) + 1;
      const cell = text.slice(start, text.indexOf('\t', start));
      if (cell === '') return null;
      return parse ? parse(cell) : cell;
    },
  };
}
