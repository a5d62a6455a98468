import { blockReader, type Block } from './block.js';
import type { Column } from './column.js';

export const TEXT_BLOCK_BITS = 7;

export interface TextColumn extends Column {
  textOf(block: number): string;
}

/** Cells of text, each between two tabs. An empty one is `null`. It keeps no value, so reading costs no memory. */
export function textColumn(blocks: readonly Block[], parse?: (cell: string) => unknown): TextColumn {
  const textOf = blockReader(blocks);
  // Where the last cell was read, so that a walk through the rows need not start over for each.
  let text = '';
  let current = Infinity;
  let start = 0;
  return {
    textOf,
    at(row) {
      const block = row >> TEXT_BLOCK_BITS;
      if (row < current || block !== current >> TEXT_BLOCK_BITS) {
        text = textOf(block);
        current = block << TEXT_BLOCK_BITS;
        start = 1;
      }
      for (; current < row; current++) start = text.indexOf('\t', start) + 1;
      const cell = text.slice(start, text.indexOf('\t', start));
      if (cell === '') return null;
      // Joining copies it. V8 keeps a long slice as a view, which is ten times slower to compare.
      return parse ? parse(cell) : cell.length > 12 ? [cell[0], cell.slice(1)].join('') : cell;
    },
  };
}
