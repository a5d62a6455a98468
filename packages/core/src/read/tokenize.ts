import { parse } from 'csv-parse/sync';
import type { Rows } from './scan.js';
import { LF } from './source.js';

const BATCH_BYTES = 1 << 16;

/** Gives the cells of each row from `first` on, in order. */
export function forEachRow(rows: Rows, first: number, visit: (cells: string[], row: number) => void): void {
  for (let from = first; from < rows.count;) {
    let to = from + 1;
    while (to < rows.count && rows.end(to) - rows.start(from) < BATCH_BYTES) to++;
    const batch = tokenize(rows, from, to);
    for (const cells of batch) visit(cells, from++);
  }
}

/** The cells of the rows from `from` up to `to`. */
export function tokenize(rows: Rows, from: number, to: number): string[][] {
  // csv-parse builds an Error for each row that differs in width from the first, even when told to allow it.
  const byWidth = new Map<number, number[]>();
  for (let row = from; row < to; row++) {
    const group = byWidth.get(rows.width(row));
    if (group) group.push(row);
    else byWidth.set(rows.width(row), [row]);
  }
  const batch = Array<string[]>(to - from);
  for (const group of byWidth.values()) {
    const records = parse(joined(rows, group), {
      delimiter: rows.options.separator,
      record_delimiter: '\n',
      // Allows 5" nail. The scan has already refused the stray quotes that this would let swallow rows.
      relax_quotes: true,
      // Looking for quotes is a good part of its work.
      quote: group.some((row) => rows.hasQuotes(row)) ? '"' : false,
    });
    group.forEach((row, index) => (batch[row - from] = records[index]!));
  }
  return batch;
}

/** The rows with one kind of line end, and without white space outside their quoted cells. */
function joined(rows: Rows, group: readonly number[]): Buffer {
  const { bytes } = rows.source;
  const followsOn = (row: number, at: number): boolean =>
    !rows.isPadded(row) &&
    bytes[rows.end(row)] === LF &&
    (at === 0 || rows.start(row) === rows.end(group[at - 1]!) + 1);
  if (group.every(followsOn)) return bytes.subarray(rows.start(group[0]!), rows.end(group.at(-1)!) + 1);

  const target = Buffer.allocUnsafe(
    group.reduce((size, row) => size + rows.end(row) - rows.start(row) + 1, 0),
  );
  let size = 0;
  for (const row of group) {
    if (rows.isPadded(row)) size += target.write(unpadded(rows, row), size);
    else size += bytes.copy(target, size, rows.start(row), rows.end(row));
    target[size++] = LF;
  }
  return target.subarray(0, size);
}

function unpadded(rows: Rows, row: number): string {
  const { bytes } = rows.source;
  const { separator } = rows.options;
  let next = rows.start(row);
  const cells = rows.cells(row).map(({ start, end, quoted }) => {
    const text = bytes.toString('utf8', quoted ? start : next, end);
    next = end < rows.end(row) ? bytes.indexOf(separator, end) + Buffer.byteLength(separator) : end;
    return text;
  });
  return cells.join(separator);
}
