import type { TableSchema } from '../schema/table-schema.js';
import type { Problem } from '../diagnostics/diagnostic.js';
import type { Problems } from '../diagnostics/problems.js';
import { showList } from '../diagnostics/wording.js';
import { fingerprint, lowerCased } from '../values/value.js';
import type { Draft, DraftColumn } from './draft.js';

/** Drops each row whose fields all equal an earlier row's. */
export function dedupe(draft: Draft): void {
  const seen = new Set<string>();
  draft.order = draft.order.filter((row) => {
    if (!draft.isWhole(row)) return true;
    return seen.size < seen.add(fingerprint(draft.columns.map(({ values }) => values[row]))).size;
  });
}

export function checkUniqueness(schema: TableSchema, draft: Draft, problems: Problems): void {
  const single = draft.columns.filter(({ field }) => field.options.key || field.options.unique);
  const composite = schema.indexes
    .filter((index) => index.unique)
    .map((index) => index.fields.flatMap((name) => draft.column(name) ?? []));
  for (const columns of [...single.map((column) => [column]), ...composite])
    checkUnique(columns, draft, problems);
}

function checkUnique(columns: readonly DraftColumn[], draft: Draft, problems: Problems): void {
  const parts = columns.map(({ field, values }) =>
    field.options.ignoreCase ? values.map(lowerCased) : values,
  );
  if (parts.length === 1 && parts.every(areDistinct)) return;
  const identityOf = (row: number): unknown => {
    if (parts.length === 1) return parts[0]?.[row];
    const tuple = parts.map((values) => values[row]);
    return tuple.includes(null) || tuple.includes(undefined) ? undefined : fingerprint(tuple);
  };
  const report = problems.series();
  const firstRows = new Map<unknown, number>();
  for (const row of draft.order) {
    const identity = identityOf(row);
    if (identity === null || identity === undefined) continue;
    const first = firstRows.get(identity);
    if (first === undefined) firstRows.set(identity, row);
    else report(String(first), () => duplicate(columns, draft, row, first));
  }
}

/** The quick answer for good data, which needs no row numbers. */
function areDistinct(values: readonly unknown[]): boolean {
  const filled = values.filter((value) => value !== null);
  const ascends = filled.every(
    (value, at) => typeof value === 'number' && (at === 0 || value > Number(filled[at - 1])),
  );
  return ascends || new Set(filled).size === filled.length;
}

function duplicate(columns: readonly DraftColumn[], draft: Draft, row: number, first: number): Problem {
  const { field, values } = columns[0]!;
  const isCopy = draft.columns.every(
    (column) => fingerprint(column.values[row]) === fingerprint(column.values[first]),
  );
  const fix = isCopy
    ? 'The two rows are equal: delete one, or set `dedupe: true`.'
    : 'Change or delete one of the two.';
  const related = { label: 'it first occurs at', location: draft.locate(first, field) };
  const problem = draft.problem(
    row,
    field,
    values[row],
    `is a duplicate${field.options.key ? ' key' : ''}`,
    fix,
  );
  if (columns.length === 1) return { ...problem, related };
  const names = columns.map((column) => column.field.name).join(', ');
  const tuple = showList(columns.map((column) => column.values[row]));
  return {
    ...problem,
    message: `${names}: the combination ${tuple} is a duplicate`,
    field: names,
    value: tuple,
    related,
  };
}
