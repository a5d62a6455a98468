import type { Rule } from '../../options/rules.js';
import type { Invalid } from '../../values/value.js';
import { defineKind, type Kind } from '../kind.js';
import { boundsCheck, type Bounds } from './bounds.js';
import { numericReading } from './reading.js';

export interface NumericSpec {
  readonly type: 'number' | 'bigint';
  readonly whole: boolean;
  /** What `min` and `max` can be. */
  readonly limit: Rule<number | bigint>;
  /** Converts a cell that has been rewritten in JavaScript's notation. */
  readonly convert: (plain: string) => number | bigint | Invalid;
  readonly accept: (value: unknown) => number | bigint | Invalid;
}

/** A kind with `min` and `max`, whose columns are read with one decimal mark. */
export function defineNumericKind({ type, whole, limit, convert, accept }: NumericSpec): Kind {
  return defineKind<Bounds<number | bigint>>({ min: limit, max: limit }, (bounds, { complain, decimal }) => {
    const bounded = boundsCheck(bounds, complain);
    return {
      type: { is: type },
      reading: (column) =>
        numericReading(column, { whole, decimal, convert: (plain) => bounded(convert(plain)) }),
      accept: (value) => bounded(accept(value)),
    };
  });
}
