import { parse } from 'csv-parse/sync';
import type { Scan } from './scan.js';
import { LF } from '../text/text.js';

const BATCH_BYTES = 1 << 16;

/** Gives the cells of each row, in order. */
export function forEachRow(scan: Scan, visit: (cells: string[], row: number) => void): void {
  for (let from = 0; from < scan.count;) {
    let to = from + 1;
    while (to < scan.count && scan.end(to) - scan.start(from) < BATCH_BYTES) to++;
    const batch = tokenize(scan, from, to);
    for (const cells of batch) visit(cells, from++);
  }
}

/** The cells of the rows from `from` up to `to`. */
export function tokenize(scan: Scan, from: number, to: number): string[][] {
  // csv-parse builds an Error for each row that differs in width from the first, even when told to allow it.
  const byWidth = new Map<number, number[]>();
  for (let row = from; row < to; row++) {
    const group = byWidth.get(scan.width(row));
    if (group) group.push(row);
    else byWidth.set(scan.width(row), [row]);
  }
  const batch = Array<string[]>(to - from);
  for (const group of byWidth.values()) {
    const records = parse(joined(scan, group), {
      delimiter: scan.dialect.separator,
      record_delimiter: '\n',
      // Allows 5" nail. The scan has already refused the stray quotes that this would let swallow rows.
      relax_quotes: true,
      // Looking for quotes is a good part of its work.
      quote: group.some((row) => scan.hasQuotes(row)) ? '"' : false,
    });
    group.forEach((row, index) => (batch[row - from] = records[index]!));
  }
  return batch;
}

/** The rows with one kind of line end, and without white space outside their quoted cells. */
function joined(scan: Scan, group: readonly number[]): Buffer {
  const { bytes } = scan.text;
  const followsOn = (row: number, at: number): boolean =>
    !scan.isPadded(row) &&
    bytes[scan.end(row)] === LF &&
    (at === 0 || scan.start(row) === scan.end(group[at - 1]!) + 1);
  if (group.every(followsOn)) return bytes.subarray(scan.start(group[0]!), scan.end(group.at(-1)!) + 1);

  const target = Buffer.allocUnsafe(
    group.reduce((size, row) => size + scan.end(row) - scan.start(row) + 1, 0),
  );
  let size = 0;
  for (const row of group) {
    if (scan.isPadded(row)) size += target.write(unpadded(scan, row), size);
    else size += bytes.copy(target, size, scan.start(row), scan.end(row));
    target[size++] = LF;
  }
  return target.subarray(0, size);
}

function unpadded(scan: Scan, row: number): string {
  const { bytes } = scan.text;
  const { separator } = scan.dialect;
  let next = scan.start(row);
  const cells = scan.spans(row).map(({ start, end, quoted }) => {
    const text = bytes.toString('utf8', quoted ? start : next, end);
    next = end < scan.end(row) ? bytes.indexOf(separator, end) + Buffer.byteLength(separator) : end;
    return text;
  });
  return cells.join(separator);
}
