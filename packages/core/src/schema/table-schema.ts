import { complainAt, type Context } from '../host/context.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { show } from '../diagnostics/wording.js';

import { isField, type Table } from '../builders/definitions.js';
import type { Cells, IndexOptions, TableSettings } from '../builders/table.js';
import { isList, isPlainObject, type Row } from '../values/value.js';
import { checkField, TEXT_RULES, type FieldSchema } from './field-schema.js';
import {
  callback,
  checkOptions,
  filledText,
  flag,
  oneOrMore,
  pickOptions,
  text,
  texts,
} from '../options/rules.js';
import type { Complain, Rules } from '../options/rules.js';
import { filesOf, type SourceFile } from './sources.js';

/** The options as far as their outer shape can be checked at once. */
export interface CheckedTableOptions extends Omit<TableSettings, 'fields' | 'indexes' | 'check' | 'skipRow'> {
  readonly path?: string | readonly string[];
  readonly data?: string;
  readonly fields?: Readonly<Record<string, unknown>>;
  readonly indexes?: readonly unknown[];
  readonly check?: (row: Row) => unknown;
  readonly skipRow?: (cells: Cells) => unknown;
}

/** A table whose options have been checked. */
export interface TableSchema {
  /** What messages call it. */
  readonly label: string;
  readonly site: Error;
  readonly options: CheckedTableOptions;
  readonly files: readonly SourceFile[];
  readonly fields: readonly FieldSchema[];
  readonly indexes: readonly Required<IndexOptions>[];
  /** `false` after a mistake in the table's own options, when reading its files would only add noise. */
  readonly isValid: boolean;
}

const TABLE_RULES: Rules<CheckedTableOptions> = {
  ...TEXT_RULES,
  path: oneOrMore(filledText),
  data: text,
  fields: {
    expected: 'an object of fields',
    test: (value): value is Record<string, unknown> => isPlainObject(value) || hasFieldAsPrototype(value),
  },
  rowType: filledText,
  headers: flag,
  separator: {
    expected: 'one character, other than a quote or a line break',
    test: (value): value is string => typeof value === 'string' && /^[^"\r\n\p{Cs}]$/u.test(value),
  },
  encoding: filledText,
  skipLines: {
    expected: 'a whole number from 0',
    test: (value): value is number => Number.isInteger(value) && Number(value) >= 0,
  },
  comment: filledText,
  skipRow: callback(),
  dedupe: flag,
  ragged: flag,
  allowEmpty: flag,
  indexes: { expected: 'a list such as [{ fields: ["a", "b"] }]', test: isList },
  check: callback(),
};

export function checkTable(table: Table, label: string, context: Context): TableSchema {
  const report = complainAt(context, table.site, `table ${label}`);
  let isValid = true;
  const complain: Complain = (...mistake) => {
    isValid = false;
    report(...mistake);
  };
  const options = checkOptions(table.options, TABLE_RULES, complain);
  const files = filesOf(table, context.host);
  if (isValid) checkSource(options, files, complain);

  const defaults = pickOptions(options, TEXT_RULES, complain);
  const fields = Object.entries(options.fields ?? {}).flatMap(([name, field]) => {
    if (isField(field)) return [checkField(name, field, defaults, context)];
    complain(name, `${name} is not a field`, `Make it with a builder, such as field.string(${show(name)}).`);
    return [];
  });
  if (hasFieldAsPrototype(options.fields)) {
    const message = '`__proto__:` sets a prototype, and declares no field';
    complain('__proto__', message, "Write the name in brackets: ['__proto__'].");
  }
  if (isValid && fields.length === 0) complain('fields', 'it has no `fields`', 'Declare at least one field.');

  checkSingleKey(fields, context);
  checkSortRanks(fields, context);
  const named = fields.flatMap((field) => field.columns).find((column) => typeof column === 'string');
  if (options.headers === false && named !== undefined) {
    complain(
      'headers',
      `with \`headers: false\` no column is called ${show(named)}`,
      'Name columns by number, from 1.',
    );
  }
  const indexes = (options.indexes ?? []).flatMap((index) => checkIndex(index, fields, report));
  return { label, site: table.site, options, files, fields, indexes, isValid };
}

function hasFieldAsPrototype(value: unknown): boolean {
  return typeof value === 'object' && value !== null && isField(Object.getPrototypeOf(value));
}

function checkSingleKey(fields: readonly FieldSchema[], context: Context): void {
  const [key, secondKey] = fields.filter((field) => field.options.key);
  if (!key || !secondKey) return;
  const message = `a table has one \`key\`, and ${key.name} is that already`;
  const fix = 'Use `unique: true` for this field, or `indexes` for a key of several fields.';
  complainAt(context, secondKey.site, `field ${secondKey.name}`)('key', message, fix);
}

/** An object lists names such as `2020` first, so the order in which they were declared is lost. */
function checkSortRanks(fields: readonly FieldSchema[], context: Context): void {
  const sorted = fields.filter((field) => field.options.sort);
  if (sorted.length < 2) return;
  for (const { name, site } of sorted.filter((field) => /^(0|[1-9]\d*)$/.test(field.name))) {
    const message =
      'its rank among the sorted fields is unknown, as JavaScript reorders names that are numbers';
    complainAt(context, site, `field ${name}`)('sort', message, `Rename it, for example to column${name}.`);
  }
}

function checkSource(options: CheckedTableOptions, files: readonly SourceFile[], complain: Complain): void {
  if ((options.path === undefined) === (options.data === undefined)) {
    const found = options.path === undefined ? 'neither `path` nor `data`' : 'both `path` and `data`';
    complain('data', `it has ${found}`, 'Give exactly one of them.');
  }
  if (options.data !== undefined && options.encoding !== undefined) {
    complain('encoding', '`data` is text already, so `encoding` does not apply', 'Remove `encoding`.');
  }
  const repeated = files.find(
    (file, at) => files.findIndex(({ absolute }) => absolute === file.absolute) < at,
  );
  if (repeated) complain('path', `\`path\` lists ${show(repeated.written)} twice`, 'Remove one.');
}

function checkIndex(
  index: unknown,
  fields: readonly FieldSchema[],
  complain: Complain,
): Required<IndexOptions>[] {
  const checked = checkOptions<IndexOptions>(index, { fields: texts, unique: flag }, complain);
  const { fields: names = [], unique = false } = checked;
  if (names.length === 0 || new Set(names).size < names.length) {
    complain('indexes', 'an index needs `fields`, each named once', "Write it as { fields: ['a', 'b'] }.");
    return [];
  }
  const known = fields.map(({ name }) => name);
  const unusable = names.filter((name) => {
    const field = fields.find((next) => next.name === name);
    if (!field) {
      const fix = `${didYouMean(name, known)}The fields: ${known.join(', ')}.`;
      complain('indexes', `an index names the unknown field ${show(name)}`, fix);
    } else if (field.kind === 'list') {
      complain('indexes', `the list ${name} cannot be part of an index`, 'Use `filterBy` on the list.');
    }
    return !field || field.kind === 'list';
  });
  return unusable.length > 0 ? [] : [{ fields: names, unique }];
}
