import type { Constant, Derived, Table } from '../builders/definitions.js';
import type { Context } from '../host/context.js';
import type { TableSchema } from '../schema/table-schema.js';
import type { ConstantValue } from '../values/value.js';
import { checkComparable } from './comparable.js';
import type { Draft } from './draft.js';
import { enumMembers } from './enums.js';
import { checkIntervals } from './intervals.js';
import { readTable } from './read-table.js';
import { checkReferences, type Target } from './references.js';
import { checkRows } from './row-check.js';
import { sortRows } from './sort.js';
import { checkUniqueness, dedupe } from './uniqueness.js';

export interface TableResult extends Target {
  /** Left out if the table has an error. */
  readonly draft?: Draft;
}

/** Gives the definitions that a table needs. */
export interface Needs {
  table(table: Table): Promise<TableResult>;
  /** `undefined` if it has an error. */
  rows(definition: Constant | Derived): Promise<ConstantValue | undefined>;
}

/** Reads, checks and sorts one table. */
export async function compileTable(
  schema: TableSchema,
  needs: Needs,
  context: Context,
): Promise<TableResult> {
  const targets = new Map<Table | 'self' | undefined, TableResult>();
  for (const { references } of schema.fields.map((field) => field.options)) {
    if (references && references !== 'self') targets.set(references, await needs.table(references));
  }
  const givenRows = schema.options.rows && (await needs.rows(schema.options.rows));
  const { problems } = context;
  const errorsBefore = problems.errorCount;
  const { draft, isComplete } = await readTable(schema, givenRows, context);
  checkComparable(schema, draft, problems);

  const key = draft.columns.find(({ field }) => field.options.key);
  const self: Target = {
    label: schema.label,
    key,
    hasAllKeys: isComplete && !key?.values.includes(undefined),
  };
  targets.set('self', self);
  // The key goes first, since a reference to 'self' may take its values.
  for (const column of new Set([...(key ? [key] : []), ...draft.columns])) {
    const target = targets.get(column.field.options.references);
    if (target && column.field.isValid && schema.isValid) checkReferences(column, target, draft, context);
    // A key's type promises a row for each value, so a key keeps its own values even when it refers to another.
    const needsOwnValues = column.field.parser.enumeration && (!column.members || column === key);
    if (needsOwnValues) column.members = enumMembers(column, isComplete, draft, context);
  }

  if (schema.options.dedupe) dedupe(draft);
  checkUniqueness(schema, draft, problems);
  for (const interval of schema.intervals) checkIntervals(interval, draft, problems);
  if (schema.options.check) await checkRows(schema.options.check, draft, context);

  const hasErrors = problems.errorCount > errorsBefore || schema.fields.some((field) => !field.isValid);
  if (!isComplete || hasErrors) return self;
  sortRows(draft);
  return { ...self, draft };
}
