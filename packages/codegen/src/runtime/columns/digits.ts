/** Digits are the 64 characters from `?` to `~`, but with `>` for the backslash, which would need an escape. */
const DIGIT_ZERO = 63;
export const DIGIT_BITS = 6;
const BACKSLASH = 92;

export function digitValue(code: number): number {
  return (code < DIGIT_ZERO ? BACKSLASH : code) - DIGIT_ZERO;
}

/** The character code for the lowest digit of `value`. */
export function digitCode(value: number): number {
  const code = DIGIT_ZERO + (value & ((1 << DIGIT_BITS) - 1));
  return code === BACKSLASH ? DIGIT_ZERO - 1 : code;
}
