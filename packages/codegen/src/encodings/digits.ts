import type { Runtime } from '../runtime-linker.js';
import { DIGIT_BLOCK_BITS } from '../runtime/columns/digit-column.js';
import { DIGIT_BITS, digitCode } from '../runtime/columns/digits.js';
import { blocksCode, startsOf } from './blocks.js';

/** For whole numbers below `limit`. */
export function encodeAsDigits(numbers: ArrayLike<number>, limit: number, runtime: Runtime): string {
  const width = Math.ceil(Math.max(0, limit - 1).toString(2).length / DIGIT_BITS);
  const digits = digitsOf(numbers, width);
  const size = width << DIGIT_BLOCK_BITS;
  const texts = startsOf(digits.length, size).map((from) => digits.toString('latin1', from, from + size));
  return runtime.call('digitColumn', width, blocksCode(texts));
}

function digitsOf(numbers: ArrayLike<number>, width: number): Buffer {
  const digits = Buffer.allocUnsafe(numbers.length * width);
  let length = 0;
  for (let at = 0; at < numbers.length; at++) {
    for (let place = width - 1; place >= 0; place--) {
      digits[length++] = digitCode(numbers[at]! >> (place * DIGIT_BITS));
    }
  }
  return digits;
}
