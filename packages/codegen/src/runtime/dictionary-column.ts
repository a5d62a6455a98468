import { BLOCK_BITS, BLOCK_ROWS, type Block, type Column } from './column.js';

/** Digits are the 64 characters from `?` to `~`, but with `>` for the backslash, which would need an escape. */
export const DIGIT_ZERO = 63;
export const DIGIT_BITS = 6;
export const BACKSLASH = 92;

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
        const digit = text.charCodeAt(at);
        position = (position << DIGIT_BITS) | ((digit < DIGIT_ZERO ? BACKSLASH : digit) - DIGIT_ZERO);
      }
      return distinct.at(position);
    },
  };
}
