import type { Problem } from '../../diagnostics/diagnostic.js';
import { NO_QUOTING } from './faults.js';
import type { Scan } from './scan.js';

/** Finds a row that is well-formed, but may not be what its writer meant. */
export type Suspicion = (cells: readonly string[], row: number) => Problem | undefined;

/** Two stray quotes make one cell of the rows between them. A row has at least `least` cells. */
export function swallowedRows(scan: Scan, least: number): Suspicion {
  const { separator, quote } = scan.dialect;
  const isWholeRow = (line: string): boolean =>
    line.split(separator, least).length === least && line.trim() !== quote;
  return (cells, row) => {
    const column = scan.hasQuotes(row)
      ? cells.findIndex((cell) => cell.includes('\n') || cell.includes('\r'))
      : -1;
    if (column < 0) return undefined;
    const text = scan.text.bytes.toString('utf8', scan.start(row), scan.end(row));
    const lines = text.split(/[\r\n]+/).filter((line) => line.trim() !== '');
    // Comments and short rows may lie between the two.
    if (![lines[0], lines.at(-1)].every((line) => isWholeRow(line ?? ''))) return undefined;
    return {
      message: `this quoted cell spans ${lines.length} lines that look like whole rows`,
      fix: `If they are rows, remove the stray quotes. ${NO_QUOTING}`,
      location: scan.locate(row, column),
    };
  };
}

/** Where runs of spaces or tabs align the columns, each of them still ends a cell, and so values shift. */
export function alignedColumns(scan: Scan, firstRow: number): Suspicion {
  const { separator } = scan.dialect;
  const filledIn = (cells: readonly string[]): number[] =>
    cells.flatMap((cell, at) => (cell === '' ? [] : [at]));
  let expected: number[] = [];
  return (cells, row) => {
    if (row < firstRow || (separator !== ' ' && separator !== '\t')) return undefined;
    if (row === firstRow) expected = filledIn(cells);
    if (scan.filled(row) === scan.filled(firstRow) && separator === '\t') return undefined;
    const actual = filledIn(cells);
    const shifted = actual.find((at, nth) => at !== expected[nth]);
    if (actual.length !== expected.length || shifted === undefined) return undefined;
    const blanks = separator === ' ' ? 'spaces' : 'tabs';
    return {
      message: `the columns seem to be aligned with runs of ${blanks}, which puts this value into another column`,
      fix: 'Put exactly one separator between two cells.',
      location: scan.locate(row, shifted),
    };
  };
}
