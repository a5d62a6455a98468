import type { Problem } from '../diagnostics/diagnostic.js';
import { counted } from '../diagnostics/wording.js';
import { highestNumber, type Layout, type SheetRequest } from './layout.js';
import type { Rows } from './scan.js';

/** How many cells a row must have, and how many of them may be filled. */
export interface Shape {
  readonly least: number;
  readonly most: number;
}

export function expectedShape(rows: Rows, { header }: Layout, request: SheetRequest): Shape {
  const used = highestNumber(request.columns);
  const least = (width: number): number => (request.ragged ? 0 : Math.max(width, used));
  if (header) {
    // A value under an unnamed last column is more likely pushed there by an unquoted separator than meant.
    const width = rows.filled(header.row);
    return { least: least(width), most: Math.max(width, used) };
  }
  const usual = rows.usualWidth();
  let filled = 0;
  for (let row = 0; row < rows.count; row++) {
    if (rows.width(row) === usual) filled = Math.max(filled, rows.filled(row));
  }
  return { least: least(filled), most: request.ragged ? Infinity : Math.max(usual, used) };
}

export function shortRow(rows: Rows, row: number, { least }: Shape): Problem {
  return {
    message: `this row has ${counted(rows.width(row), 'cell')} where ${least} are expected`,
    fix: 'Add the missing cells, or set `ragged: true` to read them as empty. `skipRow` drops a row that is not data.',
    location: rows.locate(row, least),
  };
}

export function longRow(rows: Rows, row: number, { most }: Shape): Problem {
  return {
    message: `this row has ${counted(rows.filled(row), 'cell')}, but the table has ${counted(most, 'column')}`,
    fix: 'Put quotes around a cell that contains the separator, name the extra column in the header, or set `separator`.',
    location: rows.locate(row, rows.filled(row) - 1),
  };
}

/** Two stray quotes make one well-formed cell of the rows between them. */
export function swallowedRows(
  rows: Rows,
  row: number,
  cells: readonly string[],
  width: number,
): Problem | undefined {
  const column = cells.findIndex(
    (cell) => (cell.includes('\n') || cell.includes('\r')) && /\S\s*[\r\n]/.test(cell),
  );
  if (column < 0) return undefined;
  const text = rows.source.bytes.toString('utf8', rows.start(row), rows.end(row));
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim() !== '');
  const { separator } = rows.options;
  const isWholeRow = (line: string): boolean =>
    line.split(separator, width).length === width && line.trim() !== '"';
  if (!lines.every(isWholeRow)) return undefined;
  return {
    message: `this quoted cell spans ${lines.length} lines that look like whole rows`,
    fix: 'If they are rows, remove the stray quotes.',
    location: rows.locate(row, column),
  };
}
