import type { Runtime } from '../runtime-linker.js';
import { DIGIT_BLOCK_BITS } from '../runtime/columns/digit-column.js';
import { DIGIT_BITS, digitCode } from '../runtime/columns/digits.js';
import { blocksCode, inBlocks } from './blocks.js';

/** For whole numbers below `limit`. */
export function encodeAsDigits(numbers: readonly number[], limit: number, runtime: Runtime): string {
  const width = Math.ceil(Math.max(0, limit - 1).toString(2).length / DIGIT_BITS);
  const texts = inBlocks(numbers, 1 << DIGIT_BLOCK_BITS).map((block) => digitsOf(block, width));
  return runtime.call('digitColumn', width, blocksCode(texts));
}

function digitsOf(numbers: readonly number[], width: number): string {
  const digits = Buffer.allocUnsafe(numbers.length * width);
  let length = 0;
  for (const number of numbers) {
    for (let place = width - 1; place >= 0; place--) {
      digits[length++] = digitCode(number >> (place * DIGIT_BITS));
    }
  }
  return digits.toString('latin1');
}
