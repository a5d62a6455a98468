import type { DecimalPoint } from '../values/cell.js';
import { inferKind } from './kinds/index.js';

/** An address, a domain, a URL or a path: things that no one calls a column. */
const LOCATOR = /\w@\w|:\/\/|^[\w-]+(\.[\w-]+)+$|^\w+(\/[\w+-]+)+$/;
const YEAR = /^(19|20)\d\d$/;
const CODE = /^[A-Z]{2,3}$/;

export type TopRow = 'header' | 'data' | 'unknown';

/** Whether the first cells of `columns` name them, or are like the cells below. */
export function judgeTopRow(columns: readonly (readonly string[])[], decimalPoint: DecimalPoint): TopRow {
  const isTyped = (texts: readonly string[]): boolean =>
    texts.every((text) => /^\d+$/.test(text)) ||
    !['string', 'enum', 'list'].includes(inferKind({ name: '', texts, shown: texts, decimalPoint }).kind);

  const votes = columns.flatMap((column) => {
    const [top = '', ...rest] = column.slice(0, 1000);
    const below = rest.filter((text) => text !== '');
    if (top === '' || below.length === 0) return [];
    if (isTyped(below)) {
      const namesYear = YEAR.test(top) && !below.every((text) => /^\d{4}$/.test(text));
      return [namesYear || !isTyped([top, ...below])];
    }
    if (below.length > 1 && below.every((text) => CODE.test(text)) && !CODE.test(top)) return [true];
    return below.filter((text) => LOCATOR.test(text)).length > below.length * 0.9 ? [!LOCATOR.test(top)] : [];
  });
  if (votes.length === 0) return 'unknown';
  return votes.includes(true) ? 'header' : 'data';
}
