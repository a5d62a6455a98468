import { Invalid } from '../values/value.js';
import { TOO_MANY_DIGITS } from './integer.js';
import type { Kind } from './kind.js';
import { finite } from './numeric/bounds.js';
import { defineNumericKind } from './numeric/kind.js';
import { isOutOfRange, significantDigits } from './numeric/notation.js';

const OUT_OF_RANGE = new Invalid(
  'is beyond what a number can hold',
  'Correct the value, or use field.string.',
);
const NOT_A_NUMBER = new Invalid('is not a finite number', 'Write a number, without quotes.');

function toNumber(plain: string): number | Invalid {
  // Adding zero turns -0 into 0.
  const value = Number(plain) + 0;
  if (isOutOfRange(plain, value)) return OUT_OF_RANGE;
  const isLongInteger = Math.abs(value) > Number.MAX_SAFE_INTEGER && !/e/i.test(plain);
  const isRounded = isLongInteger && significantDigits(plain) !== significantDigits(value.toExponential());
  return isRounded ? TOO_MANY_DIGITS : value;
}

export const numberKind: Kind = defineNumericKind({
  type: 'number',
  whole: false,
  limit: finite,
  convert: toNumber,
  accept: (value) => (finite.test(value) ? value + 0 : NOT_A_NUMBER),
});
