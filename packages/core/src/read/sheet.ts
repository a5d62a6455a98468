import type { Context } from '../context.js';
import type { ColumnName } from '../schema/field-options.js';
import { findColumns } from './columns.js';
import { findLayout, type SheetRequest } from './layout.js';
import { mergeConflict } from './not-csv.js';
import { scanAll } from './scan-all.js';
import type { Rows } from './scan.js';
import { expectedShape, longRow, shortRow, swallowedRows } from './shape.js';
import { rowSkipper } from './skip-row.js';
import type { Source } from './source.js';
import { forEachRow } from './tokenize.js';

/** A row that is not read as data. */
export interface TopRow {
  readonly row: number;
  readonly cells: readonly string[];
}

/** The text of one file's data rows, in the columns that the fields use. */
export interface Sheet {
  readonly rows: Rows;
  /** For each data row, its number in `rows`. */
  readonly dataRows: readonly number[];
  readonly positions: ReadonlyMap<ColumnName, number>;
  /** Position → the cell of each data row, as written. */
  readonly columns: Map<number, string[]>;
  /** The rows above the header that are wide enough to be data. */
  readonly titles: readonly TopRow[];
  readonly header: TopRow | undefined;
}

/** Reads at most `mostRows` data rows. Faulty rows are reported and left out; a file that cannot be read gives nothing. */
export function readSheet(
  source: Source,
  request: SheetRequest,
  mostRows: number,
  context: Pick<Context, 'problems' | 'secrets'>,
  onProgress: (done: number) => void = () => {},
): Sheet | undefined {
  const { problems } = context;
  const layout = mergeConflict(source) ?? findLayout(source, request);
  if ('message' in layout) return void problems.error(layout);
  const rows = scanAll(source, layout, request, mostRows, problems);
  if (!rows) return undefined;
  const positions =
    rows.count > 0 ? findColumns(rows, layout, request, problems) : new Map<ColumnName, number>();
  if (rows.count > 0 && positions.size === 0) return undefined;

  // Growing a column costs more than filling it. The bytes bound the room that a file of short rows can claim.
  const room = Math.min(rows.count, Math.floor(source.bytes.length / Math.max(1, positions.size)));
  const columns = new Map([...positions.values()].map((position) => [position, Array<string>(room)]));
  const targets = [...columns].map(([position, column]) => ({ position, column }));
  const dataRows: number[] = [];
  const titles: TopRow[] = [];
  let header: TopRow | undefined;
  const headerRow = layout.header?.row ?? -1;
  const shape = expectedShape(rows, layout, request);
  const width = Number.isFinite(shape.most) ? shape.most : rows.usualWidth();
  const repeatsHeader = layout.header?.names.repetitionTest();
  const skips =
    request.skipRow &&
    rowSkipper(request.skipRow, layout.header?.names, (text) => context.secrets.hide(text));
  const report = problems.series();
  const reportSkipFailure = problems.series();
  const skipFailures = new Set<string>();
  let swallowed = false;

  forEachRow(rows, 0, (cells, row) => {
    if (row % 8192 === 0) onProgress(row / rows.count);
    if (row === headerRow) return void (header = { row, cells });
    // The scan knows the common kinds of white space only.
    if (cells[0]?.trim() === '' && isBlank(cells) && !(width === 1 && rows.hasQuotes(row))) return;
    const skipped = skips?.(cells) ?? false;
    if (row < headerRow) {
      if (skipped !== true && cells.length >= shape.least) titles.push({ row, cells });
    } else if (skipped !== false) {
      if (skipped === true || skipFailures.has(skipped.message)) return;
      skipFailures.add(skipped.message);
      reportSkipFailure(undefined, () => ({ ...skipped, location: rows.locate(row) }));
    } else if (repeatsHeader?.(cells)) {
      report('header', () => ({
        message: 'this row is a second header',
        fix: 'Delete it. To read several files as one table, list them in `path`.',
        location: rows.locate(row),
      }));
    } else if (cells.length < shape.least) {
      report(`short ${cells.length}`, () => shortRow(rows, row, shape));
    } else if (rows.filled(row) > shape.most) {
      report(`long ${cells.length}`, () => longRow(rows, row, shape));
    } else {
      const warning = !swallowed && rows.hasQuotes(row) && swallowedRows(rows, row, cells, width);
      if (warning) problems.warning(warning);
      swallowed ||= Boolean(warning);
      for (const { position, column } of targets) column[dataRows.length] = cells[position] ?? '';
      dataRows.push(row);
    }
  });
  for (const { column } of targets) column.length = dataRows.length;
  onProgress(1);
  return { rows, dataRows, positions, columns, titles, header };
}

function isBlank(cells: readonly string[]): boolean {
  return cells.every((cell) => cell.trim() === '');
}
