import { complainAt, type Context } from '../host/context.js';
import type { IndexOutline, IntervalOutline } from '../library/library.js';
import { checkIndex, checkInterval } from './lookup-schema.js';
import { show } from '../diagnostics/wording.js';

import { isDefinition, isField, type Constant, type Derived, type Table } from '../builders/definitions.js';
import type { Cells, TableSettings } from '../builders/table.js';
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
  wholeNumber,
  choice,
  either,
} from '../options/rules.js';
import type { Complain, Rules } from '../options/rules.js';
import { filesOf, type SourceFile } from './sources.js';

/** The options as far as their outer shape can be checked at once. */
export interface CheckedTableOptions extends Omit<
  TableSettings,
  'fields' | 'indexes' | 'intervals' | 'check' | 'skipRow'
> {
  readonly path?: string | readonly string[];
  readonly data?: string;
  readonly rows?: Constant | Derived;
  readonly intervals?: Readonly<Record<string, unknown>>;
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
  readonly indexes: readonly IndexOutline[];
  readonly intervals: readonly IntervalOutline[];
  /** `false` after a mistake in the table's own options, when reading its files would only add noise. */
  readonly isValid: boolean;
}

const TABLE_RULES: Rules<CheckedTableOptions> = {
  ...TEXT_RULES,
  path: oneOrMore(filledText),
  data: text,
  rows: {
    expected: 'a `derive` or a `constant.json`',
    test: (value): value is Constant | Derived => isDefinition(value) && value.csvSchema !== 'table',
  },
  sheet: either(filledText, wholeNumber(1)),
  fields: {
    expected: 'an object of fields',
    test: (value): value is Record<string, unknown> => isPlainObject(value) || hasFieldAsPrototype(value),
  },
  rowType: filledText,
  headers: flag,
  separator: {
    expected: 'one character, other than a line break',
    test: (value): value is string => typeof value === 'string' && /^[^\r\n\p{Cs}]$/u.test(value),
  },
  quote: {
    expected: 'one character, other than white space, or false',
    test: (value): value is string | false =>
      value === false || (typeof value === 'string' && /^[^\s\p{Cs}]$/u.test(value)),
  },
  escape: choice('\\'),
  encoding: filledText,
  skipLines: wholeNumber(0),
  comment: filledText,
  skipRow: callback(),
  dedupe: flag,
  ragged: flag,
  allowEmpty: flag,
  indexes: { expected: 'a list such as [{ fields: ["a", "b"] }]', test: isList },
  intervals: { expected: 'an object such as { date: { from: "start", to: "end" } }', test: isPlainObject },
  load: choice('eager', 'onDemand'),
  check: callback(),
};

/** The options that say how a file is laid out. */
const FILE_OPTIONS = [
  'headers',
  'separator',
  'quote',
  'escape',
  'sheet',
  'encoding',
  'skipLines',
  'comment',
] as const;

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
  const intervals = Object.entries(options.intervals ?? {}).flatMap(([name, interval]) =>
    checkInterval(name, interval, fields, report),
  );
  return { label, site: table.site, options, files, fields, indexes, intervals, isValid };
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
  const given = (['path', 'data', 'rows'] as const).filter((name) => options[name] !== undefined);
  if (given.length !== 1) {
    const found =
      given.length === 0 ? 'neither `path` nor `data` nor `rows`' : `both \`${given.join('` and `')}\``;
    complain(given[1], `it has ${found}`, 'Give exactly one of them.');
  }
  const layout = options.rows && FILE_OPTIONS.find((name) => options[name] !== undefined);
  if (layout) complain(layout, `\`${layout}\` does not apply to \`rows\``, 'Remove it.');
  const { separator, quote = '"', escape } = options;
  if (separator === quote || (escape && (separator === escape || quote === escape))) {
    complain(
      'separator',
      '`separator`, `quote` and `escape` must differ',
      'Change one, or set `quote: false`.',
    );
  }
  if (escape && quote === false) complain('escape', '`escape` applies only inside quotes', 'Remove it.');
  if (options.data !== undefined && options.encoding !== undefined) {
    complain('encoding', '`data` is text already, so `encoding` does not apply', 'Remove `encoding`.');
  }
  const repeated = files.find(
    (file, at) => files.findIndex(({ absolute }) => absolute === file.absolute) < at,
  );
  if (repeated) complain('path', `\`path\` lists ${show(repeated.written)} twice`, 'Remove one.');
}
