import { Invalid } from '../values/value.js';
import { defineKind, type Kind } from './kind.js';

export interface StringOptions {
  /** Every value must match. Anchor it with `^` and `$` to match the whole text. */
  readonly pattern?: RegExp;
}

export const NOT_A_STRING: Invalid = new Invalid('is not a string', 'Write it in quotes.');

export const stringKind: Kind = defineKind<StringOptions>(
  { pattern: { expected: 'a regular expression', test: (value) => value instanceof RegExp } },
  ({ pattern }) => {
    const mismatch = new Invalid(`does not match ${pattern}`, 'Correct the value, or change `pattern`.');
    // Unlike `test`, `search` keeps no state in an expression with the g flag.
    const parse = (text: string): string | Invalid => (pattern && text.search(pattern) < 0 ? mismatch : text);
    return {
      type: { is: 'string' },
      reading: () => ({ parse }),
      accept: (value) => (typeof value === 'string' ? parse(value) : NOT_A_STRING),
    };
  },
);
