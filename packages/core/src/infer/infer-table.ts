import type { Findings, Problem } from '../diagnostics/diagnostic.js';
import { Problems } from '../diagnostics/problems.js';
import { counted } from '../diagnostics/wording.js';
import { gridRequestFor } from '../sheet/request.js';
import type { FileGrid } from '../sources/grid.js';
import { LIMITS } from '../sources/limits.js';
import { isBlank, type Cell } from '../values/cell.js';
import { inferColumns, type InferredColumn } from './fields.js';
import type { InferredTable } from './inferred.js';
import { withoutKey } from './key.js';
import { inferLayout, type Layout } from './layout.js';
import { openGuessing, type Opened } from './open-guessing.js';
import { tryTable } from './trial.js';

/** The config that fits a file, which has been compiled to prove it; or why no config does. */
export async function inferTable(file: string): Promise<InferredTable | Findings> {
  const problems = new Problems();
  const refuse = (problem: Problem): Findings => {
    problems.error(problem);
    return problems.findings();
  };
  const opened = await openGuessing(file);
  if ('message' in opened) return refuse(opened);
  const options = { ...opened.reading, headers: false, ragged: true };
  const grid = opened.source(
    gridRequestFor({ options, columns: [], numbersOnly: false, mostRows: LIMITS.rows + 1 }),
    problems,
  );
  if (!grid || problems.errorCount > 0) return problems.findings();
  if (grid.count === 0) {
    return refuse({ message: 'the file is empty', fix: 'Give it at least a header.', location: { file } });
  }

  const rows: (readonly Cell[])[] = [];
  grid.forEachRow((cells) => rows.push(cells));
  const layout = inferLayout(grid, rows, opened.comments);
  const dataRows = [...rows.keys()].filter(
    (row) => row >= layout.firstDataRow && (grid.isDeliberate(row) || !rows[row]?.every(isBlank)),
  );
  const columns = inferColumns(
    layout.header,
    dataRows.map((row) => rows[row] ?? []),
    grid.decimalPoint,
  );
  const table = describe(opened, layout, columns, grid, dataRows);

  let findings = problems.findings();
  for (const attempt of attemptsAt(table, layout)) {
    const outcome = await tryTable(
      file,
      attempt,
      columns.map(({ cells }) => cells),
    );
    if ('fields' in outcome) return outcome;
    findings = outcome;
  }
  return findings;
}

function describe(
  opened: Opened,
  layout: Layout,
  columns: readonly InferredColumn[],
  grid: FileGrid,
  dataRows: readonly number[],
): InferredTable {
  const fields = columns.map(({ field }) => field);
  const short = dataRows.filter((row) => grid.width(row) <= (columns.at(-1)?.position ?? 0)).length;
  const { separator } = opened.reading;
  const isNumbered = fields.every(({ column }) => typeof column === 'number');
  const aboutShort = `the missing cells of ${counted(short, 'short row')} are empty. If those are notes, use \`skipRow\`.`;
  return {
    fields,
    options: {
      ...(!layout.header && { headers: false }),
      ...(isNumbered && separator !== undefined && { separator }),
      ...opened.options,
      ...(short > 0 && { ragged: true }),
      ...(dataRows.length === 0 && { allowEmpty: true }),
    },
    guesses: [...opened.guesses, ...layout.guesses, ...(short > 0 ? [aboutShort] : [])],
  };
}

/** Fields find a header below a title by themselves, unless they are numbered or the title looks like data. */
function attemptsAt(table: InferredTable, { titleLines }: Layout): InferredTable[] {
  const isNumbered = table.fields.some(({ column }) => typeof column === 'number');
  const attempts = [
    ...(titleLines > 0 && isNumbered ? [] : [table]),
    ...(titleLines > 0 ? [{ ...table, options: { ...table.options, skipLines: titleLines } }] : []),
  ];
  return [
    ...attempts,
    ...attempts.map((attempt) => ({ ...attempt, fields: attempt.fields.map(withoutKey) })),
  ];
}
