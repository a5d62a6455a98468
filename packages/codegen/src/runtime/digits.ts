/** Digits are the 64 characters from `?` to `~`, but with `>` for the backslash, which would need an escape. */
export const DIGIT_ZERO = 63;
export const DIGIT_BITS = 6;
export const BACKSLASH = 92;

export function digitValue(code: number): number {
  return (code < DIGIT_ZERO ? BACKSLASH : code) - DIGIT_ZERO;
}
