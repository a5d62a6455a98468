import { HEADER_ROWS } from './limits.js';
import { Rows, type ScanFault } from './scan.js';
import type { Source } from './source.js';
import { tokenize } from './tokenize.js';

export const SEPARATORS: readonly string[] = [',', ';', '\t', '|'];

/** The top of a file, as one separator would split it. */
export interface Sample {
  readonly separator: string;
  readonly rows: Rows;
  readonly faults: readonly ScanFault[];
  /** The cells of one row. */
  cells(row: number): string[];
}

export function takeSample(
  source: Source,
  separator: string,
  start: number,
  comment: string | undefined,
): Sample {
  const faults: ScanFault[] = [];
  const rows = new Rows(source, { separator, start, comment, most: HEADER_ROWS }, (fault) =>
    faults.push(fault),
  );
  return { separator, rows, faults, cells: (row) => tokenize(rows, row, row + 1)[0] ?? [] };
}

export function rowNumbers({ rows }: Sample): number[] {
  return Array.from({ length: rows.count }, (_, row) => row);
}

/** The share of the rows from `first` on that have the usual width, or 0 if the separator does not split them. */
export function evenness(sample: Sample, first: number = 0): number {
  const { rows, faults } = sample;
  const usual = rows.usualWidth(first);
  const even = rowNumbers(sample).filter(
    (row) => row >= first && rows.width(row) >= usual && rows.filled(row) <= usual,
  );
  return usual > 1 ? even.length / (rows.count - first + faults.length) : 0;
}

/** The items with the highest score, in their order. */
export function best<T>(items: readonly T[], score: (item: T) => number): T[] {
  const scores = items.map(score);
  const highest = Math.max(...scores);
  return items.filter((_, index) => scores[index] === highest);
}
