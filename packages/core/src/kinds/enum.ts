import { didYouMean } from '../diagnostics/suggest.js';
import { show, showList } from '../diagnostics/wording.js';
import { texts } from '../options/rules.js';
import { compose } from '../rules/compose.js';
import { Invalid } from '../values/value.js';
import { oneOf } from '../values/value-type.js';
import { defineKind, type Kind } from './kind.js';
import { NOT_A_STRING } from './string.js';

export interface EnumOptions<Value extends string = string> {
  /** The allowed values. Default: the column's distinct values, in code point order. */
  readonly values?: readonly Value[];
}

export const enumKind: Kind = defineKind<EnumOptions>({ values: texts }, ({ values }, { complain }) => {
  if (values?.length === 0) {
    complain('values', '`values` is empty', 'List the values, or leave the option out.');
  }
  const repeated = values && firstRepeat(values);
  if (repeated !== undefined) complain('values', `\`values\` lists ${show(repeated)} twice`, 'Remove one.');

  const match = values && matcherFor(values);
  const parse = (text: string): string | Invalid =>
    match ? (match(text) ?? undeclared(text, values)) : text;
  return {
    type: values ? oneOf(values) : { is: 'string' },
    enumeration: { declared: values },
    reading: () => ({ parse }),
    accept: (value) => (typeof value === 'string' ? parse(value) : NOT_A_STRING),
  };
});

/** Finds the value that a text spells: exactly, or as the only one that differs in letter case alone. */
export function matcherFor(values: readonly string[]): (text: string) => string | undefined {
  const fold = (text: string): string => compose(text).toLowerCase();
  const exact = new Set(values);
  const loose = new Map<string, string | undefined>();
  for (const value of values) loose.set(fold(value), loose.has(fold(value)) ? undefined : value);
  return (text) => (exact.has(text) ? text : loose.get(fold(text)));
}

function firstRepeat(values: readonly string[]): string | undefined {
  const seen = new Set<string>();
  for (const value of values) {
    if (seen.has(value)) return value;
    seen.add(value);
  }
  return undefined;
}

function undeclared(text: string, values: readonly string[]): Invalid {
  return new Invalid(
    'is not one of the declared values',
    () => `${didYouMean(text, values)}Write one of ${showList(values)}, or add it to \`values\`.`,
  );
}
