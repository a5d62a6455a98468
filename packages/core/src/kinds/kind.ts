import { pickOptions, type Complain, type Rules } from '../options/rules.js';
import type { Outcome } from './run-parser.js';
import type { DecimalPoint } from '../values/cell.js';
import type { ValueType } from '../values/value-type.js';
import type { Invalid, Value } from '../values/value.js';

/** Something to say about a whole column, shown at the first cell that reads `example`. */
export interface ColumnNote {
  readonly example: string;
  /** Continues a sentence whose subject is the example. */
  readonly reason: string;
  readonly fix: string;
}

/** The one way in which all cells of a column are read, or why there is none. */
export type Reading =
  | { readonly parse: (text: string) => Outcome; readonly warning?: ColumnNote }
  | { readonly refusal: ColumnNote };

export interface ColumnSample {
  /** The cleaned cells of one file; empty ones are `''`. */
  readonly texts: readonly string[];
  readonly decimalPoint: DecimalPoint;
}

export interface Parser {
  reading(column: ColumnSample): Reading;
  /** Checks a value that the config gives as it is, such as a default. */
  accept(value: unknown): Value | Invalid;
  /** Left out where the type must be inferred from the values. */
  readonly type?: ValueType;
  /** The value of an empty cell that has no `default` and is not `nullable`. */
  readonly whenEmpty?: Value;
  /** Set for an enum. */
  readonly enumeration?: { readonly declared: readonly string[] | undefined };
}

export interface KindSettings {
  readonly complain: Complain;
  readonly decimal: '.' | ',' | undefined;
  /** Removes environment values from a message that the user's code wrote. */
  readonly hide: (message: string) => string;
}

export interface Kind {
  readonly optionNames: readonly string[];
  create(options: unknown, settings: KindSettings): Parser;
}

export function defineKind<Options>(
  rules: Rules<Options>,
  create: (options: Partial<Options>, settings: KindSettings) => Parser,
): Kind {
  return {
    optionNames: Object.keys(rules),
    create: (options, settings) => create(pickOptions(options, rules, settings.complain), settings),
  };
}
