import { cpus, totalmem, type } from 'node:os';
import { contenders } from './contenders.js';
import { LIBRARY_COUNTS } from './measure-nx.js';
import { HEADLINE_ROWS, type TableResult } from './measure-table.js';
import type { Figures } from './processes.js';
import { figureOf, markdownTable, rounded, type Results } from './results.js';

const MB = 1e6;
const COLUMNS = [
  { title: 'Mixed workload, ms', figure: 'mixed.ms', unit: 1 },
  { title: 'Heap after it, MB', figure: 'mixed.heap', unit: MB },
  { title: 'Import + one lookup, ms', figure: 'first.ms', unit: 1 },
  { title: 'Heap after that, MB', figure: 'first.heap', unit: MB },
  { title: 'Import + every row, ms', figure: 'all.ms', unit: 1 },
  { title: 'Warm hit, ns', figure: 'warm.hit', unit: 1 },
  { title: 'Build, ms', figure: 'build.ms', unit: 1 },
  { title: 'Gzipped, MB', figure: 'size.gzip', unit: MB },
];

function comparison(result: TableResult): string {
  const present = contenders.filter(({ id }) => result.contenders[id]);
  const rows = present.map(({ id, label }) => [
    label,
    ...COLUMNS.map(({ figure, unit }) => {
      const value = figureOf(result, figure, id);
      const isBest =
        !Number.isNaN(value) && present.every((other) => !(figureOf(result, figure, other.id) < value));
      return isBest ? `**${rounded(value / unit)}**` : rounded(value / unit);
    }),
  ]);
  const { raw = NaN, gzip = NaN } = result.csv;
  const [download, files] = ['download.gzip', 'size.files'].map((figure) =>
    figureOf(result, figure, 'on-demand'),
  );
  return `### ${rounded(result.count)} rows: ${result.dataset}

The CSV has ${rounded(raw / MB)} MB, or ${rounded(gzip / MB)} MB gzipped. On demand, the table has ${rounded(Number(files))} files, and a browser
downloads ${rounded(Number(download) / 1000)} kB of them for one lookup.

${markdownTable(['', ...COLUMNS.map(({ title }) => title)], rows)}`;
}

function buildTimes({ workbook, diff, nx = [] }: Results): string {
  const row = (label: string, { ms = NaN, peak = NaN }: Figures): string[] => [
    label,
    rounded(ms / 1000),
    rounded(peak / MB),
  ];
  const people = `${rounded(HEADLINE_ROWS)} people`;
  const rows = [
    row(`Build ${people} from a CSV file`, diff.peer),
    row('Build them from a workbook', workbook.own),
    row('Only read that workbook, with exceljs', workbook.peer),
    row('`csv-schema diff` of them', diff.own),
    ...nx.map(({ build = NaN }, at) =>
      row(`Nx, without a cache: ${LIBRARY_COUNTS[at]} × 100 rows`, { ms: build }),
    ),
  ];
  return `### At build time\n\n${markdownTable(['', 'Seconds', 'Peak memory, MB'], rows)}`;
}

function constants({ values: { bytes = NaN, objects = NaN, json = NaN } }: Results): string {
  return `### Large constants

Constants and derived values are decoded on import. That takes ${rounded(bytes)} ms for 20 MB of bytes, and ${rounded(objects)} ms for 100,000
frozen objects. Reading the same objects from a JSON file takes ${rounded(json)} ms.`;
}

/** The figures of the manual. */
export function resultsAsMarkdown(results: Results, runs: number): string {
  const machine = `${cpus()[0]?.model}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GiB, ${type()}, Node ${process.versions.node}`;
  const headlineFirst = results.tables.toSorted(
    (a, b) => Number(b.count === HEADLINE_ROWS) - Number(a.count === HEADLINE_ROWS),
  );
  return `${[
    `Medians of ${runs} runs, and single runs above ${rounded(HEADLINE_ROWS)} rows, on ${machine}. The best of each column is bold.`,
    ...headlineFirst.map(comparison),
    constants(results),
    buildTimes(results),
  ].join('\n\n')}\n`;
}
