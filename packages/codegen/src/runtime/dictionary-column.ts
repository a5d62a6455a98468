import { BLOCK_BITS, BLOCK_ROWS, type Block, type Column } from './column.js';
import { DIGIT_BITS, digitValue } from './digits.js';

/** A column of repeats: each row has `width` digits that give the position of its value in `distinct`. */
export function dictionaryColumn(distinct: Column, width: number, blocks: readonly Block[]): Column {
  const texts = Array<string | undefined>(blocks.length);
  return {
    at(row) {
      const block = row >> BLOCK_BITS;
      const text = texts[block] ?? (texts[block] = blocks[block]!());
      const start = (row & (BLOCK_ROWS - 1)) * width;
      let position = 0;
      for (let at = start; at < start + width; at++) {
        position = (position << DIGIT_BITS) | digitValue(text.charCodeAt(at));
      }
      return distinct.at(position);
    },
  };
}
