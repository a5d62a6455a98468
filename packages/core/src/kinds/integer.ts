import { Invalid } from '../values/value.js';
import type { Kind } from './kind.js';
import { finite } from './numeric/bounds.js';
import { defineNumericKind } from './numeric/kind.js';
import { toWholeDigits } from './numeric/notation.js';

export const TOO_MANY_DIGITS: Invalid = new Invalid('is past 2^53, where a number loses digits', (text) => {
  const decimals = /[.,](\d{1,2}|\d{4,})\D*$/.exec(text)?.[1]?.length;
  const exact = decimals ? `field.bigint with \`scale: ${decimals}\`` : 'field.bigint';
  return `Use ${exact}, or field.string for an identifier.`;
});
const NOT_AN_INTEGER = new Invalid('is not an integer', 'Write a whole number, without quotes.');
const SHORT_INTEGER = /^-?\d{1,15}$/;

function toInteger(plain: string, scale: number): number | Invalid {
  const digits = scale === 0 && SHORT_INTEGER.test(plain) ? plain : toWholeDigits(plain, scale);
  if (digits instanceof Invalid) return digits;
  // Adding zero turns -0 into 0.
  const value = Number(digits) + 0;
  return Number.isSafeInteger(value) ? value : TOO_MANY_DIGITS;
}

export const integerKind: Kind = defineNumericKind({
  type: 'number',
  whole: true,
  limit: finite,
  convert: toInteger,
  accept: (value) => (finite.test(value) ? toInteger(String(value), 0) : NOT_AN_INTEGER),
});
