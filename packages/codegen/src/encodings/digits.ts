import { BACKSLASH, DIGIT_BITS, DIGIT_ZERO } from '../runtime/digits.js';

/** The character code for the lowest digit of `value`. */
export function digitCode(value: number): number {
  const code = DIGIT_ZERO + (value & ((1 << DIGIT_BITS) - 1));
  return code === BACKSLASH ? DIGIT_ZERO - 1 : code;
}
