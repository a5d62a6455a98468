import type { CommonOptions } from '../schema/field-options.js';

/** Combining marks, and the vowels and finals into which Hangul is decomposed. */
const SEPARATE_MARK = /[\p{M}\u1160-\u11ff]/u;

/** Cleans the cells of a field's columns and joins them. An empty value is `''`. */
export function fieldTexts(
  columns: readonly (readonly string[])[],
  { trim = true, normalize = true, nullValues = [], join = '' }: CommonOptions,
  isAscii: boolean,
): string[] {
  // NFC also replaces characters that are whole already, such as the ohm sign, so it runs only where needed.
  const compose = (text: string): string => {
    const composed = normalize ? text.normalize() : text;
    return composed === text || !SEPARATE_MARK.test(text) ? text : composed;
  };
  const nulls = new Set(nullValues.map(compose));
  const clean = (cell: string): string => {
    const trimmed = trim ? cell.trim() : cell;
    const text = isAscii ? trimmed : compose(trimmed);
    return nulls.size > 0 && nulls.has(text) ? '' : text;
  };
  const [first = [], ...more] = columns;
  if (more.length === 0) return first.map(clean);
  return first.map((_, row) => {
    const parts = columns.map((column) => clean(column[row] ?? ''));
    return parts.every((part) => part === '') ? '' : clean(parts.join(join));
  });
}
