import type { Problems } from '../../diagnostics/problems.js';
import type { Advice, FileGrid, GridRequest, Source } from '../grid.js';
import type { Text } from '../text/text.js';
import { mergeConflict } from './conflicts.js';
import { findLayout } from './layout.js';
import type { Scan } from './scan.js';
import { scanAll } from './scan-all.js';
import { alignedColumns, swallowedRows } from './suspects.js';
import { rowReader, tokenize } from './tokenize.js';

const ADVICE: Advice = {
  longRow:
    'Put quotes around a cell that contains the separator, name the extra column in the header, or set `separator`.',
  noSuchNumber: 'Columns count from 1. If the file has more, set `separator`.',
  twoHeaders:
    'Set `skipLines` to start here. If the file has one column, set `separator` to a character that it does not use.',
  namesInOneCell: 'Set `separator` to the character between the names.',
};

export function csvSource(text: Text): Source<FileGrid> {
  return (request, problems) => {
    const layout = mergeConflict(text) ?? findLayout(text, request);
    if ('message' in layout) {
      problems.error(layout);
      return undefined;
    }
    const scan = scanAll(layout, request, problems);
    return scan && gridOf(scan, layout.header.row, request, problems);
  };
}

function gridOf(scan: Scan, firstRow: number, { options }: GridRequest, problems: Problems): FileGrid {
  const { text, dialect, count } = scan;
  const width = scan.filled(firstRow);
  const showsComma = width > 1 || options.separator !== undefined;
  return {
    count,
    mostCells: text.bytes.length,
    isAscii: text.isAscii,
    decimalPoint: dialect.separator !== ',' ? 'unknown' : showsComma ? 'likely' : 'assumed',
    advice: ADVICE,
    width: (row) => scan.width(row),
    filled: (row) => scan.filled(row),
    cells: (row) => tokenize(scan, row, row + 1)[0] ?? [],
    isDeliberate: (row) => width <= 1 && scan.hasQuotes(row),
    locate: (row, column) => (row === undefined ? text.locate(0) : scan.locate(row, column)),
    lineOf: (row) => text.lineOf(scan.start(row)),
    hasGapAbove(row) {
      if (row === 0 || text.nextLine(scan.end(row - 1)) === scan.start(row)) return false;
      const between = text.bytes.toString('utf8', text.nextLine(scan.end(row - 1)), scan.start(row));
      const lines = between.split(/\r\n?|\n/).slice(0, -1);
      return lines.some((line) => !dialect.comment || !line.startsWith(dialect.comment));
    },
    forEachRow(visit) {
      // Each warns once.
      const suspicions = new Set([
        swallowedRows(scan, options.ragged ? Math.min(width, 2) : width),
        alignedColumns(scan, firstRow),
      ]);
      const cellsOf = rowReader(scan);
      for (let row = 0; row < count; row++) {
        const cells = cellsOf(row);
        for (const suspicion of suspicions) {
          const warning = suspicion(cells, row);
          if (!warning) continue;
          problems.warning(warning);
          suspicions.delete(suspicion);
        }
        visit(cells, row);
      }
    },
  };
}
