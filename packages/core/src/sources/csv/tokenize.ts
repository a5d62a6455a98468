import { parse } from 'csv-parse/sync';
import { LF } from '../text/text.js';
import type { Scan } from './scan.js';

const BATCH_BYTES = 1 << 16;
/** The formula with which exports keep a spreadsheet from dropping leading zeros. */
const TEXT_FORMULA = /^\s*="((?:[^"]|"")*)"\s*$/;

/** For rows that are read in order. It tokenizes many at once, since csv-parse is slow to start. */
export function rowReader(scan: Scan): (row: number) => string[] {
  let first = 0;
  let batch: string[][] = [];
  return (row) => {
    if (row >= scan.count) return [];
    if (row < first || row >= first + batch.length) {
      let end = row + 1;
      while (end < scan.count && scan.end(end) - scan.start(row) < BATCH_BYTES) end++;
      first = row;
      batch = tokenize(scan, row, end);
    }
    return batch[row - first] ?? [];
  };
}

/** The cells of the rows from `from` up to `to`. */
export function tokenize(scan: Scan, from: number, to: number): string[][] {
  const { separator, quote } = scan.dialect;
  // csv-parse builds an Error for each row that differs in width from the first, even when told to allow it.
  const byWidth = new Map<number, number[]>();
  for (let row = from; row < to; row++) {
    const group = byWidth.get(scan.width(row));
    if (group) group.push(row);
    else byWidth.set(scan.width(row), [row]);
  }
  const batch = Array<string[]>(to - from);
  for (const group of byWidth.values()) {
    const bytes = joined(scan, group);
    const records = parse(bytes, {
      delimiter: separator,
      record_delimiter: '\n',
      // Allows 5" nail. The scan has already refused the stray quotes that this would let swallow rows.
      relax_quotes: true,
      // Looking for quotes is a good part of its work.
      quote: group.some((row) => scan.hasQuotes(row)) ? quote : false,
      escape: quote || undefined,
    });
    const hasFormulas = quote !== false && bytes.includes('="');
    group.forEach((row, index) => {
      batch[row - from] = hasFormulas ? records[index]!.map(withoutFormula) : records[index]!;
    });
  }
  return batch;
}

function withoutFormula(cell: string): string {
  return (cell.length < 1000 ? TEXT_FORMULA.exec(cell) : null)?.[1]?.replaceAll('""', '"') ?? cell;
}

/** The rows with one kind of line end, without white space outside their quoted cells, and without escapes. */
function joined(scan: Scan, group: readonly number[]): Buffer {
  const { bytes } = scan.text;
  const isIrregular = (row: number): boolean =>
    scan.isPadded(row) || (scan.dialect.hasEscapes && scan.hasQuotes(row));
  const followsOn = (row: number, at: number): boolean =>
    !isIrregular(row) &&
    bytes[scan.end(row)] === LF &&
    (at === 0 || scan.start(row) === scan.end(group[at - 1]!) + 1);
  if (group.every(followsOn)) return bytes.subarray(scan.start(group[0]!), scan.end(group.at(-1)!) + 1);

  // A doubled quote can take more bytes than an escaped one.
  const room = group.reduce((size, row) => size + scan.end(row) - scan.start(row) + 1, 0);
  const target = Buffer.allocUnsafe(scan.dialect.hasEscapes ? 2 * room : room);
  let size = 0;
  for (const row of group) {
    if (isIrregular(row)) size += target.write(regular(scan, row), size);
    else size += bytes.copy(target, size, scan.start(row), scan.end(row));
    target[size++] = LF;
  }
  return target.subarray(0, size);
}

function regular(scan: Scan, row: number): string {
  const { bytes } = scan.text;
  const { separator, quote, hasEscapes } = scan.dialect;
  // csv-parse would drop every backslash, also that of C:\data.
  const unescaped = (escape: string, character: string): string => {
    if (character === quote) return quote + quote;
    return character === '\\' ? character : escape;
  };
  let next = scan.start(row);
  const cells = scan.spans(row).map(({ start, end, quoted }) => {
    const text = bytes.toString('utf8', quoted ? start : next, end);
    next = end < scan.end(row) ? bytes.indexOf(separator, end) + Buffer.byteLength(separator) : end;
    return quoted && hasEscapes ? text.replace(/\\([^])/gu, unescaped) : text;
  });
  return cells.join(separator);
}
