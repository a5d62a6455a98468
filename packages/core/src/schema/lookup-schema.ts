import type { IndexOptions, IntervalOptions } from '../builders/table.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { show } from '../diagnostics/wording.js';
import type { IndexOutline, IntervalOutline } from '../library/library.js';
import { checkOptions, filledText, flag, texts, type Complain, type Rules } from '../options/rules.js';
import type { FieldSchema } from './field-schema.js';

const INDEX_RULES: Rules<IndexOptions> = { fields: texts, unique: flag, range: flag };
const INTERVAL_RULES: Rules<IntervalOptions> = {
  from: filledText,
  to: filledText,
  per: texts,
  exclusive: flag,
  overlaps: flag,
};

/** The index, unless it has a mistake. */
export function checkIndex(
  index: unknown,
  fields: readonly FieldSchema[],
  complain: Complain,
): IndexOutline[] {
  const { fields: names = [], unique = false, range = false } = checkOptions(index, INDEX_RULES, complain);
  if (names.length === 0 || new Set(names).size < names.length) {
    complain('indexes', 'an index needs `fields`, each named once', "Write it as { fields: ['a', 'b'] }.");
    return [];
  }
  const parts = fieldsNamed(names, fields, 'indexes', complain);
  const last = parts?.at(-1);
  if (range && last?.kind === 'list') {
    complain(
      'indexes',
      `a range cannot run over the list ${last.name}`,
      'Put the field with the range last.',
    );
    return [];
  }
  return parts ? [{ fields: names, unique, range }] : [];
}

/** The interval, unless it has a mistake. */
export function checkInterval(
  name: string,
  interval: unknown,
  fields: readonly FieldSchema[],
  complain: Complain,
): IntervalOutline[] {
  const {
    from,
    to,
    per = [],
    exclusive = false,
    overlaps = false,
  } = checkOptions(interval, INTERVAL_RULES, complain);
  const refuse = (message: string, fix: string): [] => {
    complain('intervals', `the interval ${name} ${message}`, fix);
    return [];
  };
  if (from === undefined || to === undefined || new Set([from, to, ...per]).size < per.length + 2) {
    return refuse('needs `from` and `to`, and each field once', "Write it as { from: 'start', to: 'end' }.");
  }
  const [lower, upper] = fieldsNamed([from, to, ...per], fields, 'intervals', complain) ?? [];
  if (!lower || !upper) return [];
  const order = ({ kind, options }: FieldSchema): string =>
    [
      kind.replace('integer', 'number').replace('enum', 'string'),
      !options.ignoreCase,
      !options.ignoreAccents,
    ].join();
  if (lower.kind === 'list' || order(lower) !== order(upper)) {
    const fix =
      'Give both bounds the same kind, other than a list, and the same `ignoreCase` and `ignoreAccents`.';
    return refuse(`cannot compare ${from} with ${to}`, fix);
  }
  return [{ name, from, to, per, exclusive, overlaps }];
}

function fieldsNamed(
  names: readonly string[],
  fields: readonly FieldSchema[],
  option: 'indexes' | 'intervals',
  complain: Complain,
): FieldSchema[] | undefined {
  const known = fields.map(({ name }) => name);
  const unknown = names.filter((name) => !known.includes(name));
  for (const name of unknown) {
    const message = `${option === 'indexes' ? 'an index' : 'an interval'} names the unknown field ${show(name)}`;
    complain(option, message, `${didYouMean(name, known)}The fields: ${known.join(', ')}.`);
  }
  return unknown.length > 0 ? undefined : names.flatMap((name) => fields[known.indexOf(name)] ?? []);
}
