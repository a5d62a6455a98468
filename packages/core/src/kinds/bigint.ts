import { either, type Rule } from '../config/options.js';
import { Invalid } from '../values/value.js';
import { defineKind, type Kind } from './kind.js';
import { boundsCheck, finite, type Bounds } from './numeric/bounds.js';
import { toWholeDigits } from './numeric/notation.js';
import { numericReading } from './numeric/reading.js';

const bigint: Rule<bigint> = { expected: 'a bigint', test: (value) => typeof value === 'bigint' };
const NOT_A_BIGINT = new Invalid('is not a bigint', 'Write it with the suffix n, as in 1n.');

function toBigint(plain: string): bigint | Invalid {
  const digits = toWholeDigits(plain);
  return digits instanceof Invalid ? digits : BigInt(digits);
}

export const bigintKind: Kind = defineKind<Bounds<bigint | number>>(
  { min: either(bigint, finite), max: either(bigint, finite) },
  (bounds, { complain, decimal }) => {
    const bounded = boundsCheck(bounds, complain);
    return {
      type: { is: 'bigint' },
      reading: (column) =>
        numericReading(column, { whole: true, decimal, convert: (plain) => bounded(toBigint(plain)) }),
      accept: (value) => (bigint.test(value) ? bounded(value) : NOT_A_BIGINT),
    };
  },
);
