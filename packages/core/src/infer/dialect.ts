import type { Problem } from '../diagnostics/diagnostic.js';
import { show } from '../diagnostics/wording.js';
import { readPreamble } from '../sources/csv/preamble.js';
import { SEPARATORS } from '../sources/csv/dialect.js';
import { evenness, takeSample, type Sample } from '../sources/csv/sample.js';
import { rowNumbers, usualWidth } from '../sources/grid.js';
import { best } from '../values/best.js';
import type { Text } from '../sources/text/text.js';

/** How a file is laid out, found without knowing any column's name. */
export interface Dialect {
  readonly separator: string;
  /** Whether the build would need to be told the separator. */
  readonly isSeparatorGuessed: boolean;
  readonly comment: string | undefined;
  /** The lines above the table's first row, if rows stand there. */
  readonly titleLines: number;
  readonly guesses: readonly string[];
}

/** A separator that evenly splits fewer of the rows is just text. */
const EVEN_ENOUGH = 0.5;

export function inferDialect(source: Text): Dialect | Problem {
  const preamble = readPreamble(source, {});
  if ('message' in preamble) return preamble;
  const separators = preamble.separator === undefined ? SEPARATORS : [preamble.separator];
  const sampled = (comment: string | undefined): Sample[] =>
    separators.map((separator) => takeSample(source, { separator, start: preamble.start, comment }));
  const comment = hasComments(source, bestSplits(sampled('#'))[0]) ? '#' : undefined;
  const samples = sampled(comment);
  const splits = bestSplits(samples);
  // Between two that fit, the comma is the one that also occurs inside cells.
  const absent = samples.find(({ dialect }) => !source.bytes.includes(dialect.separator));
  const sample = splits.at(-1) ?? absent ?? samples[0]!;
  const isSeparatorGuessed = splits.length > 1 || (splits.length === 0 && sample.dialect.separator !== ',');

  const first = firstTableRow(sample);
  const titleLines = first > 0 ? (sample.scan.locate(first).line ?? 1) - 1 : 0;
  const guesses = [
    isSeparatorGuessed &&
      (splits.length > 0
        ? `cells are separated by ${show(sample.dialect.separator)}.`
        : 'each line is one cell.'),
    comment && 'lines that start with # are comments.',
    titleLines > 0 && `the table starts on line ${titleLines + 1}; what stands above it is a title.`,
  ];
  return {
    separator: sample.dialect.separator,
    isSeparatorGuessed,
    comment,
    titleLines,
    guesses: guesses.filter((guess) => typeof guess === 'string'),
  };
}

function bestSplits(samples: readonly Sample[]): Sample[] {
  // A ragged file is uneven, but its separator still splits every row.
  const splitsAll = (sample: Sample): boolean =>
    rowNumbers(sample).every((row) => sample.scan.width(row) > 1);
  const fitting = samples.filter(
    (sample) => sample.scan.count > 0 && (splitsAll(sample) || evenness(sample) >= EVEN_ENOUGH),
  );
  const evenest = best(fitting, (sample) => evenness(sample) + Number(splitsAll(sample)));
  return best(evenest, (sample) => usualWidth(sample));
}

/** `#id,name` and `#ff0000,red` are rows. Comments are lines that lack the shape of one. */
function hasComments(source: Text, rest: Sample | undefined): boolean {
  const lines = source.bytes
    .toString('utf8', 0, 1 << 16)
    .split(/\r\n?|\n/)
    .slice(0, -1);
  const marked = lines.filter((line) => /^#(\s|#|$)/.test(line));
  return marked.some((line) => !rest || line.split(rest.dialect.separator).length < usualWidth(rest));
}

/** The first row that is about as full as the table is wide. */
function firstTableRow(sample: Sample): number {
  const rows = sample.scan;
  const usual = usualWidth(sample);
  const width = Math.max(
    0,
    ...rowNumbers(sample)
      .filter((row) => rows.width(row) === usual)
      .map((row) => rows.filled(row)),
  );
  const first = rowNumbers(sample).find((row) => {
    const filled = sample.cells(row).filter((cell) => cell.trim() !== '').length;
    // A header may leave some columns unnamed, but has no blank line below it.
    const gap = row + 1 < rows.count ? rows.text.nextLine(rows.end(row)) < rows.start(row + 1) : false;
    const isNearlyFull = filled * 2 > width && (rows.width(row) >= width || filled > 2);
    return rows.filled(row) >= width || (isNearlyFull && !gap);
  });
  return first ?? 0;
}
