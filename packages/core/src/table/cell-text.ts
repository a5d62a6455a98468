import type { CommonOptions } from '../builders/field-options.js';
import { compose } from '../rules/compose.js';

/** Cleans the cells of a field's columns and joins them. An empty value is `''`. */
export function fieldTexts(
  columns: readonly (readonly string[])[],
  { trim = true, normalize = true, nullValues = [], join = '' }: CommonOptions,
  isAscii: boolean,
): string[] {
  const nulls = new Set(normalize ? nullValues.map(compose) : nullValues);
  const clean = (cell: string): string => {
    const trimmed = trim ? cell.trim() : cell;
    const text = normalize && !isAscii ? compose(trimmed) : trimmed;
    return nulls.size > 0 && nulls.has(text) ? '' : text;
  };
  const [first = [], ...more] = columns;
  if (more.length === 0) return first.map(clean);
  return first.map((_, row) => {
    const parts = columns.map((column) => clean(column[row] ?? ''));
    return parts.every((part) => part === '') ? '' : clean(parts.join(join));
  });
}
