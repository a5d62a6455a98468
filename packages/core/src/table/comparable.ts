import type { Problems } from '../diagnostics/problems.js';
import type { TableSchema } from '../schema/table-schema.js';
import { isPrimitive } from '../values/value.js';
import type { Draft } from './draft.js';

/** Only the data can tell whether a custom field can be indexed or sorted. Values that cannot are refused. */
export function checkComparable(schema: TableSchema, draft: Draft, problems: Problems): void {
  for (const { field, values } of draft.columns.filter((column) => column.field.kind === 'custom')) {
    const { key, unique, filterBy, range, sort, references } = field.options;
    const { indexes, intervals } = schema;
    const bounds = intervals.flatMap(({ from, to }) => [from, to]);
    const ranges = indexes.filter((index) => index.range).map(({ fields }) => fields.at(-1));
    const ordered = range || sort || [...bounds, ...ranges].includes(field.name);
    const parts = [...indexes.flatMap(({ fields }) => fields), ...intervals.flatMap(({ per }) => per)];
    const inIndex = parts.includes(field.name);
    if (!(key || unique || filterBy || references || ordered || inIndex)) continue;

    const type = typeof values.find((value) => value !== undefined && value !== null);
    const row = values.findIndex((value) => {
      if (value === undefined || value === null) return value === null && key;
      return !isPrimitive(value) || (ordered && typeof value !== type);
    });
    if (row < 0) continue;
    const value = values[row];
    const [reason, fix] = !isPrimitive(value)
      ? [
          'is not a primitive, so it cannot be indexed or sorted',
          'Return a string, number, bigint or boolean.',
        ]
      : value === null
        ? ['cannot be a key', 'Return a value for every row.']
        : [`cannot be ordered among values of type ${type}`, 'Return one type for all rows.'];
    problems.error(draft.problem(row, field, value, `from the parser ${reason}`, fix));
    values.fill(undefined);
  }
}
