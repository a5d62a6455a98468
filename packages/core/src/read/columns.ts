import type { Problems } from '../diagnostics/problems.js';
import { didYouMean, nearest } from '../diagnostics/suggest.js';
import { counted, show, showList } from '../diagnostics/wording.js';
import type { ColumnName } from '../schema/field-options.js';
import { looseName } from './headers.js';
import { namedColumns, type Layout, type SheetRequest } from './layout.js';
import type { Rows } from './scan.js';

/** The position, from 0, of each column that the fields use and the file has. The others are reported. */
export function findColumns(
  rows: Rows,
  { header }: Layout,
  request: SheetRequest,
  problems: Problems,
): Map<ColumnName, number> {
  const positions = new Map<ColumnName, number>();
  if (header && isNoHeaderAtAll(rows, header, request, problems)) return positions;
  let widest = 0;
  for (let row = header?.row ?? 0; row < rows.count; row++) widest = Math.max(widest, rows.width(row));

  for (const column of request.columns) {
    const [position, again] = typeof column === 'number' ? [column - 1] : (header?.names.find(column) ?? []);
    const row = header?.row ?? 0;
    if (position === undefined) {
      const names = header?.names.names.filter(Boolean) ?? [];
      const close = nearest(String(column), names);
      problems.error({
        message: `there is no column ${show(column)}`,
        fix: `${didYouMean(String(column), names)}The header has ${showList(names)}.`,
        location: rows.locate(row, close === undefined ? undefined : header?.names.names.indexOf(close)),
      });
    } else if (again !== undefined) {
      problems.error({
        message: `the header ${show(column)} occurs twice, as columns ${position + 1} and ${again + 1}`,
        fix: 'Rename one of them, or name the column by its number.',
        location: rows.locate(row, again),
      });
    } else if (position >= widest && !request.ragged) {
      problems.error({
        message: `there is no column ${column}: the file has ${counted(widest, 'column')}`,
        fix: 'Columns count from 1. If the file has more, set `separator`.',
        location: rows.locate(row),
      });
    } else {
      positions.set(column, position);
    }
  }
  return positions;
}

/** Reports once when not one column is there, since that has one cause. */
function isNoHeaderAtAll(
  rows: Rows,
  { row, names }: NonNullable<Layout['header']>,
  request: SheetRequest,
  problems: Problems,
): boolean {
  const wanted = namedColumns(request.columns);
  const isAbsent = (name: string): boolean =>
    names.find(name).length === 0 && nearest(name, names.names) === undefined;
  if (wanted.length < 2 || !wanted.every(isAbsent)) return false;
  const line = looseName(names.names.join());
  problems.error({
    message: `no row near the top is a header with the columns ${showList(wanted)}`,
    fix: wanted.every((name) => line.includes(looseName(name)))
      ? 'Set `separator` to the character between the names.'
      : 'Add the header; or set `skipLines` to reach it; or set `headers: false` and name the columns by number.',
    location: rows.locate(row),
  });
  return true;
}
