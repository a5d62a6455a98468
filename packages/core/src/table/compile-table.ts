import type { FieldSchema } from '../schema/field-schema.js';
import type { TableSchema } from '../schema/table-schema.js';
import type { Context } from '../host/context.js';
import type { CompiledField, FieldOutline } from '../library/library.js';
import type { Table } from '../builders/definitions.js';
import { oneOf, typeOfAll } from '../values/value-type.js';
import { checkComparable } from './comparable.js';
import type { Draft, DraftColumn } from './draft.js';
import { enumMembers } from './enums.js';
import { readTable } from './read-table.js';
import { checkReferences, type Target } from './references.js';
import { checkRows } from './row-check.js';
import { sortRows } from './sort.js';
import { checkUniqueness, dedupe } from './uniqueness.js';

export interface TableResult extends Target {
  /** Left out if the table has an error. */
  readonly draft?: Draft;
}

/** Reads, checks and sorts one table. `resolve` gives the tables that it refers to. */
export async function compileTable(
  schema: TableSchema,
  resolve: (table: Table) => Promise<TableResult>,
  context: Context,
): Promise<TableResult> {
  const targets = new Map<Table | 'self' | undefined, TableResult>();
  for (const { references } of schema.fields.map((field) => field.options)) {
    if (references && references !== 'self') targets.set(references, await resolve(references));
  }
  const { problems } = context;
  const errorsBefore = problems.errorCount;
  const { draft, isComplete } = await readTable(schema, context);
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
  if (schema.options.check) await checkRows(schema.options.check, draft, context);

  const isSound =
    isComplete && schema.fields.every((field) => field.isValid) && problems.errorCount === errorsBefore;
  if (!isSound) return self;
  sortRows(draft);
  return { ...self, draft };
}

export function outlineField({ name, kind, options }: FieldSchema): FieldOutline {
  const {
    key = false,
    unique = false,
    filterBy = false,
    range = false,
    ignoreCase = false,
    description,
  } = options;
  return { name, kind, key, unique: key || unique, filterBy, range, ignoreCase, description };
}

export function finishField(
  { field, values: inFileOrder, members }: DraftColumn,
  { order }: Draft,
): CompiledField {
  const values = order.map((row) => inFileOrder[row] ?? null);
  const inferred = (): CompiledField['type'] =>
    typeOfAll([...values, field.whenEmpty ?? null].filter((value) => value !== null));
  return {
    ...outlineField(field),
    type: members ? oneOf(members) : (field.parser.type ?? inferred()),
    nullable: field.options.nullable === true || (field.kind === 'custom' && values.includes(null)),
    members,
    values,
  };
}
