import { grouped } from '../../diagnostics/wording.js';
import type { Cell } from '../../values/cell.js';
import { LIMITS } from '../limits.js';
import { cellReader, type StoredCell } from './cells.js';
import { damaged, Unreadable } from './damage.js';
import { RichText } from './rich-text.js';
import type { Workbook } from './workbook.js';
import { longCell, readXml } from './xml.js';

/** The rows of a sheet by their numbers, from 0. Rows and cells that hold nothing are holes. */
export type SheetRows = (Cell[] | undefined)[];

/** Reads a sheet; with `mostRows`, only its top. */
export function readWorksheet(workbook: Workbook, part: string, mostRows: number = Infinity): SheetRows {
  const toCell = cellReader(workbook);
  const rows: SheetRows = [];
  const merges: string[] = [];
  const inline = new RichText();
  const stored: StoredCell = { type: undefined, style: 0, value: undefined, hasFormula: false };
  let [row, column, filledRows] = [-1, -1, 0];
  let isInValue = false;

  function put(at: number, position: number, cell: Cell): void {
    if (position >= LIMITS.columns || at > LIMITS.rows) throw pastLimit(position);
    if (!rows[at]) filledRows++;
    (rows[at] ??= [])[position] = cell;
  }

  readXml(workbook.archive, part, {
    open(name, attributes) {
      if (name === 'c') {
        const { r, t, s } = attributes();
        // Without an address, a cell follows the one before it.
        [row, column] = r ? addressOf(r) : [row, column + 1];
        stored.type = t;
        stored.style = Number(s ?? 0);
        stored.value = undefined;
        stored.hasFormula = false;
      } else if (name === 'v') {
        isInValue = true;
        stored.value = '';
      } else if (name === 'row') {
        row = Number(attributes().r ?? row + 2) - 1;
        column = -1;
        if (!Number.isInteger(row) || row < 0) throw damaged('a row has no valid number');
      } else if (name === 'f') stored.hasFormula = true;
      else if (name === 'mergeCell') merges.push(attributes().ref ?? '');
      else inline.open(name);
    },
    text(text) {
      if (!isInValue) inline.add(text);
      else stored.value += text;
      if (isInValue && (stored.value?.length ?? 0) > LIMITS.cellBytes) throw longCell();
    },
    close(name) {
      isInValue = false;
      inline.close(name);
      if (name === 'is') [stored.type, stored.value] = ['inlineStr', inline.take()];
      const cell = name === 'c' ? toCell(stored) : '';
      if (cell !== '') put(Math.max(row, 0), column, cell);
    },
    isDone: () => filledRows > mostRows,
  });

  // The value of cells merged down several rows stands in each. Merged across, it stays in the first column.
  let copies = 0;
  for (const range of merges.filter((next) => next.includes(':'))) {
    const [[top, left], [bottom]] = [
      addressOf(range.split(':')[0] ?? ''),
      addressOf(range.split(':')[1] ?? ''),
    ];
    const cell = rows[top]?.[left];
    if (cell === undefined) continue;
    copies += bottom - top;
    if (copies > LIMITS.rows) throw pastLimit(0);
    for (let at = top + 1; at <= bottom; at++) put(at, left, cell);
  }
  return rows;
}

/** The row and the column of an address such as B7, both from 0. */
function addressOf(address: string): [row: number, column: number] {
  let column = 0;
  let at = 0;
  for (let code = address.charCodeAt(0); code >= 65; code = address.charCodeAt(++at)) {
    column = column * 26 + (code & 31);
  }
  const row = Number(address.slice(at));
  if (at === 0 || !Number.isInteger(row) || row < 1) throw damaged('a cell has no valid address');
  return [row - 1, column - 1];
}

export function addressText(row: number, column: number): string {
  let letters = '';
  for (let rest = column + 1; rest > 0; rest = Math.floor((rest - 1) / 26)) {
    letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
  }
  return `${letters}${row + 1}`;
}

function pastLimit(column: number): Unreadable {
  const limit =
    column >= LIMITS.columns ? `${grouped(LIMITS.columns)} columns` : `${LIMITS.rows / 1e6} million rows`;
  return new Unreadable(`the sheet is past the limit of ${limit}`, 'Delete what is not needed, or split it.');
}
