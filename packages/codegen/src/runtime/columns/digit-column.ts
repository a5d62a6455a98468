import { blockReader, type Block } from './block.js';
import type { Column } from './column.js';
import { DIGIT_BITS, digitValue } from './digits.js';

export const DIGIT_BLOCK_BITS = 11;

export interface DigitColumn extends Column<number> {
  /** Faster than `at` for each row. */
  copyTo(numbers: Uint32Array): void;
}

/** Whole numbers from 0, each of `width` digits. */
export function digitColumn(width: number, blocks: readonly Block[]): DigitColumn {
  const textOf = blockReader(blocks);
  return {
    at(row) {
      const block = row >> DIGIT_BLOCK_BITS;
      return numberAt(textOf(block), (row - (block << DIGIT_BLOCK_BITS)) * width, width);
    },
    copyTo(numbers) {
      blocks.forEach((_, block) => copyNumbers(textOf(block), width, numbers, block << DIGIT_BLOCK_BITS));
    },
  };
}

function numberAt(text: string, start: number, width: number): number {
  let number = 0;
  for (let at = start; at < start + width; at++) {
    number = (number << DIGIT_BITS) | digitValue(text.charCodeAt(at));
  }
  return number;
}

function copyNumbers(text: string, width: number, numbers: Uint32Array, first: number): void {
  for (let start = 0, row = first; start < text.length; start += width) {
    numbers[row++] = numberAt(text, start, width);
  }
}
