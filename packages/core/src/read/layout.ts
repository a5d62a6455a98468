import type { Problem } from '../diagnostics/diagnostic.js';
import { nearest } from '../diagnostics/suggest.js';
import { show } from '../diagnostics/wording.js';
import type { ColumnName } from '../schema/field-options.js';
import type { Cells, FileOptions } from '../schema/table.js';
import { Header } from './headers.js';
import { readPreamble } from './preamble.js';
import { best, evenness, rowNumbers, SEPARATORS, takeSample, type Sample } from './sample.js';
import type { Source } from './source.js';

export interface SheetRequest extends Omit<FileOptions, 'skipRow'> {
  readonly skipRow?: (cells: Cells) => unknown;
  /** The columns that the fields use. */
  readonly columns: readonly ColumnName[];
  /** Whether all fields are numbers. In a file of one column, `12,5` is then one cell. */
  readonly numbersOnly: boolean;
}

export interface Layout {
  readonly separator: string;
  readonly start: number;
  /** The header, or the row that comes closest to being it. */
  readonly header?: { readonly row: number; readonly names: Header };
}

interface Candidate {
  readonly sample: Sample;
  readonly row: number;
  readonly names: Header;
}

export const namedColumns = (columns: readonly ColumnName[]): string[] =>
  columns.filter((column) => typeof column === 'string');

export const highestNumber = (columns: readonly ColumnName[]): number =>
  Math.max(0, ...columns.filter((column) => typeof column === 'number'));

/** Finds the separator and the header from the top rows of a file. */
export function findLayout(source: Source, request: SheetRequest): Layout | Problem {
  const preamble = readPreamble(source, request);
  if ('message' in preamble) return preamble;
  const { start } = preamble;
  const separators = preamble.separator === undefined ? SEPARATORS : [preamble.separator];
  const samples = separators.map((separator) => takeSample(source, separator, start, request.comment));
  const wanted = namedColumns(request.columns);

  const chosen = wanted.length > 0 ? byHeader(samples, wanted, request) : byShape(samples, request);
  if ('message' in chosen) return chosen;
  const { sample, row, names } = chosen;
  const hasHeader = request.headers !== false && sample.rows.count > 0;
  return { separator: sample.separator, start, ...(hasHeader && { header: { row, names } }) };
}

function candidate(sample: Sample, row: number, wanted: readonly string[]): Candidate {
  return { sample, row, names: new Header(row < sample.rows.count ? sample.cells(row) : [], wanted) };
}

function byHeader(
  samples: readonly Sample[],
  wanted: readonly string[],
  request: SheetRequest,
): Candidate | Problem {
  const found: Candidate[] = [];
  for (const sample of samples) {
    for (const row of rowNumbers(sample)) {
      const next = candidate(sample, row, wanted);
      if (next.names.missing().length > 0) continue;
      found.push(next);
      if (sample.rows.filled(row) > 1) break;
    }
  }
  const startOf = ({ sample, row }: Candidate): number => sample.rows.start(row);
  const [first, second] = found.filter(({ sample, row }) => sample.rows.filled(row) > 1);
  if (first && second) return twoSeparators(first.sample, second.sample, first.row);
  // What remains are headers of one cell, which fit every separator that they do not end in.
  const [single, ...alike] = best(
    best(found, (next) => -startOf(next)),
    ({ sample, row }) => sample.rows.width(row),
  );
  if (!single) return closest(samples, wanted);
  if (first && startOf(first) === startOf(single)) return first;
  if (first) {
    return {
      message: 'this row could be the header, and so could a single cell above it',
      fix: 'Set `skipLines` to start here. If the file has one column, set `separator` to a character that it does not use.',
      location: first.sample.rows.locate(first.row),
    };
  }
  const splitsNumbers =
    request.numbersOnly && rowNumbers(single.sample).some((row) => single.sample.rows.filled(row) > 1);
  return (splitsNumbers && alike[0]) || single;
}

/** The row to name in the message about missing columns. */
function closest(samples: readonly Sample[], wanted: readonly string[]): Candidate {
  const pastLimit = samples.filter(({ faults }) => faults.includes('many columns'));
  const candidates = (pastLimit.length > 0 ? pastLimit : samples).flatMap((sample) =>
    (sample.rows.count > 0 ? rowNumbers(sample) : [0]).map((row) => candidate(sample, row, wanted)),
  );
  const alike = best(candidates, ({ names }) => {
    const missing = names.missing();
    const misspelled = missing.slice(0, 10).filter((name) => nearest(name, names.names) !== undefined);
    return wanted.length - missing.length + misspelled.length / 2;
  });
  const evenest = best(alike, ({ sample }) => evenness(sample));
  return best(evenest, ({ sample, row }) => Number(sample.rows.width(row) >= sample.rows.usualWidth()))[0]!;
}

function byShape(samples: readonly Sample[], request: SheetRequest): Candidate | Problem {
  const fallback = samples[0]!;
  if (samples.length === 1) return candidate(fallback, 0, []);
  const needed = highestNumber(request.columns);
  const splitting = samples.filter((sample) => {
    const { rows, faults } = sample;
    const splitsFirstRow = rows.count > 0 && rows.width(0) > 1;
    return (
      faults.includes('many columns') || splitsFirstRow || (request.headers === false && evenness(sample) > 0)
    );
  });
  const wideEnough = best(splitting, (sample) =>
    Number(rowNumbers(sample).some((row) => sample.rows.width(row) >= needed)),
  );
  const [sample = fallback, rival] = best(wideEnough, (next) => Number(evenness(next) === 1));
  if (rival) return twoSeparators(sample, rival, 0);

  const split = rowNumbers(sample).find((row) => sample.rows.filled(row) > 1);
  if (request.headers === false && needed === 1 && split !== undefined) {
    return {
      message: `${show(sample.separator)} may separate columns here, or be part of the only cell`,
      fix: `Set \`separator: ${show(sample.separator)}\` to read the first column, or another character to read whole lines.`,
      location: sample.rows.locate(split),
    };
  }
  return candidate(sample, 0, []);
}

function twoSeparators(first: Sample, second: Sample, row: number): Problem {
  return {
    message: `both ${show(first.separator)} and ${show(second.separator)} fit as the separator`,
    fix: 'Set `separator` to the right one.',
    location: row < first.rows.count ? first.rows.locate(row) : first.rows.source.locate(0),
  };
}
