import type { Problems } from '../diagnostics/problems.js';
import { describeFault } from './faults.js';
import type { Layout, SheetRequest } from './layout.js';
import { HEADER_ROWS, LIMITS } from './limits.js';
import { Rows } from './scan.js';
import type { Source } from './source.js';

/** Scans a whole file and reports its faults. Gives nothing past a limit, or if the header may be among the faulty rows. */
export function scanAll(
  source: Source,
  { separator, start, header }: Layout,
  { comment, headers }: SheetRequest,
  mostRows: number,
  problems: Problems,
): Rows | undefined {
  const report = problems.series();
  const options = { separator, start, comment };
  const top = new Rows(source, { ...options, most: HEADER_ROWS }, () => {});
  const headerStart = header ? top.start(header.row) : headers === false ? 0 : Infinity;
  const isSettled = header ? header.names.missing().length === 0 && header.names.wanted.length > 0 : false;
  const allowed = mostRows + (header ? header.row + 1 : 0);
  let unreadable = false;

  const rows = new Rows(source, { ...options, most: allowed + 1 }, (fault, at, rowStart) => {
    const isLimit = fault === 'long cell' || fault === 'many columns';
    if (rowStart < headerStart && isSettled && fault !== 'conflict marker' && header) {
      // A title may use quotes freely, as long as it is too narrow to be a row of data.
      const cells = source.bytes.toString('utf8', rowStart, source.lineEnd(rowStart)).split(separator);
      if (cells.filter((cell) => cell.trim() !== '').length < top.filled(header.row)) return;
    }
    unreadable ||= isLimit || (rowStart < headerStart && !isSettled);
    report(fault, () => describeFault(source, fault, at));
  });
  if (rows.seen <= allowed) return unreadable ? undefined : rows;
  return void problems.error({
    message: `the table is past the limit of ${LIMITS.rows / 1e6} million rows`,
    fix: 'Split it into several tables, or keep data of this size in a database.',
    location: rows.count > 0 ? rows.locate(rows.count - 1) : source.locate(start),
  });
}
