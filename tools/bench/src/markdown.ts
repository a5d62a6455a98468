import { cpus, totalmem, type } from 'node:os';
import { contenders } from './contenders.js';
import { MANY } from './measure-nx.js';
import { HEADLINE_ROWS, type TableResult } from './measure-table.js';
import { figureOf, isMet, otherTargets, tableTargets, type Results, type Target } from './targets.js';

const MB = 1e6;
const COLUMNS = [
  { title: 'Build, ms', figure: 'build.ms', unit: 1 },
  { title: 'Build peak, MB', figure: 'build.peak', unit: MB },
  { title: 'Import + lookup, ms', figure: 'first.ms', unit: 1 },
  { title: 'Heap, MB', figure: 'first.heap', unit: MB },
  { title: 'Import + every row, ms', figure: 'all.ms', unit: 1 },
  { title: 'Hit, ns', figure: 'warm.hit', unit: 1 },
  { title: 'Miss, ns', figure: 'warm.miss', unit: 1 },
  { title: 'Gzipped, MB', figure: 'size.gzip', unit: MB },
];

export function rounded(value: number): string {
  if (Number.isNaN(value)) return '–';
  return value.toLocaleString(
    'en',
    Math.abs(value) >= 100
      ? { maximumFractionDigits: 0 }
      : { maximumSignificantDigits: 3, maximumFractionDigits: 3, roundingPriority: 'lessPrecision' },
  );
}

function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  return [header, header.map((_, at) => (at === 0 ? '---' : '--:')), ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}

function targetTable(titles: readonly string[], targets: readonly Target[]): string {
  const rows = targets
    .filter(({ values }) => values.length > 0)
    .map((target) => [
      target.name,
      `${target.bound[0]} ${rounded(target.bound[1])}`,
      ...target.values.map((value) =>
        isMet(target, value) || Number.isNaN(value) ? rounded(value) : `**${rounded(value)}, missed**`,
      ),
    ]);
  return table(['Measure', 'Target', ...titles], rows);
}

function comparison(result: TableResult): string {
  const present = contenders.filter(({ id }) => result.contenders[id]);
  const rows = present.map(({ id, label }) => [
    label,
    ...COLUMNS.map(({ figure, unit }) => {
      const value = figureOf(result, figure, id);
      const isBest =
        present.every((other) => !(figureOf(result, figure, other.id) < value)) && !Number.isNaN(value);
      return isBest ? `**${rounded(value / unit)}**` : rounded(value / unit);
    }),
  ]);
  const { raw = NaN, gzip = NaN, floor = NaN } = result.csv;
  return `### ${result.dataset}, ${rounded(result.count)} rows

The CSV has ${rounded(raw / MB)} MB, ${rounded(gzip / MB)} MB gzipped. The floor is ${rounded(floor)} ms, and the slowest lookup in warm-up ${rounded(figureOf(result, 'stall.ms'))} ms.

${table(['', ...COLUMNS.map(({ title }) => title)], rows)}`;
}

export function resultsAsMarkdown(results: Results, runs: number): string {
  const { tables, nx } = results;
  const machine = `${cpus()[0]?.model}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GiB, ${type()}, Node ${process.versions.node}`;
  const datasets = tables.filter(({ count }) => count === HEADLINE_ROWS).map(({ dataset }) => dataset);
  return `${[
    `Medians of ${runs} runs, and of at most 3 above ${rounded(HEADLINE_ROWS)} rows, on ${machine}.`,
    `### Targets at ${rounded(HEADLINE_ROWS)} rows`,
    targetTable(datasets, tableTargets(results)),
    '### Other targets',
    targetTable(['Measured'], otherTargets(results)),
    ...(nx
      ? [
          `Through Nx, one library takes ${rounded(nx.one / 1000)} s and ${MANY} take ${rounded(nx.many / 1000)} s.`,
        ]
      : []),
    ...tables.map(comparison),
  ].join('\n\n')}\n`;
}
