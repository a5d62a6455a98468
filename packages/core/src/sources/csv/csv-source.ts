import type { Problems } from '../../diagnostics/problems.js';
import type { Advice, Grid, Source } from '../grid.js';
import type { Text } from '../text/text.js';
import { mergeConflict } from './conflicts.js';
import { findLayout } from './layout.js';
import { scanAll } from './scan-all.js';
import type { Scan } from './scan.js';
import { swallowedRows } from './suspects.js';
import { forEachRow, tokenize } from './tokenize.js';

const ADVICE: Advice = {
  longRow:
    'Put quotes around a cell that contains the separator, name the extra column in the header, or set `separator`.',
  noSuchNumber: 'Columns count from 1. If the file has more, set `separator`.',
  twoHeaders:
    'Set `skipLines` to start here. If the file has one column, set `separator` to a character that it does not use.',
  namesInOneCell: 'Set `separator` to the character between the names.',
};

export function csvSource(text: Text): Source {
  return (request, problems) => {
    const layout = mergeConflict(text) ?? findLayout(text, request);
    if ('message' in layout) {
      problems.error(layout);
      return undefined;
    }
    const scan = scanAll(layout, request, problems);
    return scan && gridOf(scan, scan.filled(layout.header.row), problems);
  };
}

function gridOf(scan: Scan, width: number, problems: Problems): Grid {
  const { text, dialect, count } = scan;
  return {
    count,
    mostCells: text.bytes.length,
    isAscii: text.isAscii,
    decimalPoint: dialect.separator === ',' ? 'likely' : 'unknown',
    advice: ADVICE,
    width: (row) => scan.width(row),
    filled: (row) => scan.filled(row),
    cells: (row) => tokenize(scan, row, row + 1)[0] ?? [],
    isDeliberate: (row) => width <= 1 && scan.hasQuotes(row),
    locate: (row, column) => (row === undefined ? text.locate(0) : scan.locate(row, column)),
    forEachRow(visit) {
      let hasWarned = false;
      forEachRow(scan, (cells, row) => {
        const warning = !hasWarned && scan.hasQuotes(row) && swallowedRows(scan, row, cells, width);
        if (warning) problems.warning(warning);
        hasWarned ||= Boolean(warning);
        visit(cells, row);
      });
    },
  };
}
