import { callback, either } from '../options/rules.js';
import type { StandardSchema } from '../options/standard-schema.js';
import { toPlainData } from '../values/plain-data.js';
import { defineKind, type Kind } from './kind.js';
import { runParser, standardSchema } from './run-parser.js';

export interface CustomOptions<Value = unknown> {
  /**
   * A function that returns plain data or throws, or a Standard Schema such as Zod's or Valibot's.
   * It runs at build time only, and never on an empty cell.
   */
  readonly parser: StandardSchema<Value> | ((text: string) => Value | Promise<Value>);
}

export const customKind: Kind = defineKind<CustomOptions>(
  { parser: either(standardSchema, callback<[string]>()) },
  ({ parser }, { complain, hide }) => {
    if (!parser) complain(undefined, 'a custom field needs a `parser`', 'Add `parser: (text) => value`.');
    return {
      reading: () => ({ parse: (text) => (parser ? runParser(parser, text, hide) : text) }),
      // A function is written for text. A schema can check any value.
      parseTyped(cell) {
        if (cell.is !== 'given' || !parser) return undefined;
        return standardSchema.test(parser)
          ? runParser(parser, cell.value, hide)
          : runParser(parser, cell.text, hide);
      },
      accept: (value) => toPlainData(value),
    };
  },
);
