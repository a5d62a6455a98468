import type { Problem } from '../../diagnostics/diagnostic.js';
import type { Scan } from './scan.js';

/** Two stray quotes make one well-formed cell of the rows between them. */
export function swallowedRows(
  scan: Scan,
  row: number,
  cells: readonly string[],
  width: number,
): Problem | undefined {
  const column = cells.findIndex(
    (cell) => (cell.includes('\n') || cell.includes('\r')) && /\S\s*[\r\n]/.test(cell),
  );
  if (column < 0) return undefined;
  const text = scan.text.bytes.toString('utf8', scan.start(row), scan.end(row));
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim() !== '');
  const { separator } = scan.dialect;
  const isWholeRow = (line: string): boolean =>
    line.split(separator, width).length === width && line.trim() !== '"';
  if (!lines.every(isWholeRow)) return undefined;
  return {
    message: `this quoted cell spans ${lines.length} lines that look like whole rows`,
    fix: 'If they are rows, remove the stray quotes.',
    location: scan.locate(row, column),
  };
}
