import type { Column } from './column.js';

/** The column of a small table: one JSON array, parsed on first use. */
export function arrayColumn(json: string, revive?: (value: unknown) => unknown): Column {
  let values: unknown[] | undefined;
  return {
    at(row) {
      const parsed: unknown[] = values ?? JSON.parse(json);
      if (!values) values = revive ? parsed.map(revive) : parsed;
      return values[row];
    },
  };
}
