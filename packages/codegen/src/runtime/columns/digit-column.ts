import type { Block, Column } from './column.js';
import { DIGIT_BITS, digitValue } from './digits.js';

export const DIGIT_BLOCK_BITS = 11;

/** Whole numbers from 0, each of `width` digits. */
export function digitColumn(width: number, blocks: readonly Block[]): Column<number> {
  const texts = Array<string | undefined>(blocks.length);
  return {
    at(row) {
      const block = row >> DIGIT_BLOCK_BITS;
      const text = texts[block] ?? (texts[block] = blocks[block]!());
      const start = (row - (block << DIGIT_BLOCK_BITS)) * width;
      let number = 0;
      for (let at = start; at < start + width; at++)
        number = (number << DIGIT_BITS) | digitValue(text.charCodeAt(at));
      return number;
    },
  };
}
