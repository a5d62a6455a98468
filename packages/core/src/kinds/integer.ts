import { Invalid } from '../values/value.js';
import { defineKind, type Kind } from './kind.js';
import { boundsCheck, finite, type Bounds } from './numeric/bounds.js';
import { toWholeDigits } from './numeric/notation.js';
import { numericReading } from './numeric/reading.js';

export const TOO_MANY_DIGITS: Invalid = new Invalid(
  'is past 2^53, where a number loses digits',
  'Use field.bigint, or field.string for an identifier.',
);
const NOT_AN_INTEGER = new Invalid('is not an integer', 'Write a whole number, without quotes.');
const SHORT_INTEGER = /^-?\d{1,15}$/;

function toInteger(plain: string): number | Invalid {
  const digits = SHORT_INTEGER.test(plain) ? plain : toWholeDigits(plain);
  if (digits instanceof Invalid) return digits;
  // Adding zero turns -0 into 0.
  const value = Number(digits) + 0;
  return Number.isSafeInteger(value) ? value : TOO_MANY_DIGITS;
}

export const integerKind: Kind = defineKind<Bounds<number>>(
  { min: finite, max: finite },
  (bounds, { complain, decimal }) => {
    const bounded = boundsCheck(bounds, complain);
    return {
      type: { is: 'number' },
      reading: (column) =>
        numericReading(column, { whole: true, decimal, convert: (plain) => bounded(toInteger(plain)) }),
      accept: (value) => (finite.test(value) ? bounded(toInteger(String(value))) : NOT_AN_INTEGER),
    };
  },
);
