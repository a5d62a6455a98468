import { isBlank, textOf, type Cell } from '../../values/cell.js';
import type { Advice, FileGrid, GridRequest } from '../grid.js';
import { addressText, type SheetRows } from './worksheet.js';

const ADVICE: Advice = {
  longRow: 'Name the column in the header, or delete what stands in it.',
  noSuchNumber: 'Columns count from 1, which is column A.',
  twoHeaders: 'Set `skipLines` to start here.',
  namesInOneCell: 'Put each name into a cell of its own, as "Text to Columns" does.',
};

interface Line {
  /** From 0. */
  readonly number: number;
  readonly cells: readonly Cell[];
}

/** A sheet as its CSV export would be: a line for each row, all of one width. */
export function sheetGrid(file: string, sheet: string, rows: SheetRows, request: GridRequest): FileGrid {
  const { skipLines = 0, comment } = request.options;
  const lines: Line[] = [];
  const comments: Line[] = [];
  rows.forEach((cells = [], number) => {
    if (number < skipLines || filledIn(cells) === 0) return;
    const [first] = cells;
    const isComment = comment !== undefined && typeof first === 'string' && first.startsWith(comment);
    if (!isComment) lines.push({ number, cells });
    else if (lines.length === 0) {
      comments.push({ number, cells: [first.slice(comment.length), ...cells.slice(1)] });
    }
  });
  const grid = gridOf(file, sheet, lines);
  if (comments.length === 0 || request.names.length === 0 || request.findHeader(grid).isComplete) return grid;
  const header = comments.findLast(
    ({ cells }) => request.missingFrom(Array.from(cells, textOf)).length === 0,
  );
  return header ? gridOf(file, sheet, [header, ...lines]) : grid;
}

function gridOf(file: string, sheet: string, lines: readonly Line[]): FileGrid {
  const width = lines.reduce((widest, line) => Math.max(widest, line.cells.length), 0);
  const numberOf = (row: number): number => lines[row]?.number ?? 0;
  const cells = (row: number): Cell[] => Array.from(lines[row]?.cells ?? [], (cell) => cell ?? '');
  return {
    count: lines.length,
    mostCells: lines.length * width,
    isAscii: false,
    decimalPoint: 'assumed',
    advice: ADVICE,
    width: () => width,
    filled: (row) => filledIn(lines[row]?.cells ?? []),
    cells: (row) => Array.from({ length: width }, (_, column) => lines[row]?.cells[column] ?? ''),
    isDeliberate: () => false,
    lineOf: (row) => numberOf(row) + 1,
    hasGapAbove: (row) => row > 0 && numberOf(row) > numberOf(row - 1) + 1,
    locate: (row, column = 0) => ({
      file,
      sheet,
      ...(row !== undefined && { cell: addressText(numberOf(row), column) }),
    }),
    forEachRow(visit) {
      for (let row = 0; row < lines.length; row++) visit(cells(row), row);
    },
  };
}

function filledIn(cells: readonly (Cell | undefined)[]): number {
  return cells.findLastIndex((cell) => cell !== undefined && !isBlank(cell)) + 1;
}
