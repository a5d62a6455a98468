import type { ContenderId } from './contenders.js';
import { HEADLINE_ROWS, type TableResult } from './measure-table.js';
import { figureOf, markdownTable, rounded, type Results } from './results.js';

type Target<Subject> = readonly [
  name: string,
  relation: '≥' | '≤',
  limit: number,
  valueOf: (subject: Subject) => number,
];

const own = (figure: string, id?: ContenderId) => (table: TableResult) => figureOf(table, figure, id);
const share = (figure: string, peer: ContenderId, id?: ContenderId) => (table: TableResult) =>
  figureOf(table, figure, id) / figureOf(table, figure, peer);
const speedUp = (figure: string, peer: ContenderId, id?: ContenderId) => (table: TableResult) =>
  1 / share(figure, peer, id)(table);

const EAGER: readonly Target<TableResult>[] = [
  ["Mixed workload: share of JSON's time", '≤', 0.5, share('mixed.ms', 'lazy-json')],
  ["Heap after it: share of JSON's", '≤', 0.5, share('mixed.heap', 'lazy-json')],
  [
    "Slowest first call: share of JSON's import",
    '≤',
    0.1,
    (table) => Math.max(...Object.values(table.firstCalls)) / figureOf(table, 'mixed.imported', 'lazy-json'),
  ],
  ['Build: times faster than rollup + plugin-dsv', '≥', 4, speedUp('build.ms', 'dsv')],
  ["Build: share of rollup's peak memory", '≤', 1 / 3, share('build.peak', 'dsv')],
  [
    'Build: times the csv-parse floor',
    '≤',
    2.5,
    (table) => figureOf(table, 'build.ms') / Number(table.csv.floor),
  ],
  ['Import + first lookup: times faster than plugin-dsv', '≥', 16, speedUp('first.ms', 'dsv')],
  ['Import + first lookup: times faster than JSON + Maps on import', '≥', 5, speedUp('first.ms', 'json')],
  ["Heap after that: share of plugin-dsv's", '≤', 1 / 4, share('first.heap', 'dsv')],
  ['Warm hit: times a `Map.get`', '≤', 1.2, own('warm.hitRatio')],
  ['Warm miss: times a `Map.get`', '≤', 1.5, own('warm.missRatio')],
  ['Warm lookup: bytes allocated (one object is 16 or more)', '≤', 1, own('warm.bytes')],
  [
    "Slowest lookup in warm-up: share of JSON's import + first lookup",
    '≤',
    0.1,
    (table) => figureOf(table, 'stall.ms') / figureOf(table, 'first.ms', 'json'),
  ],
  [
    'Warm filter: time for thousands of rows over time for a few',
    '≤',
    2,
    (table) => figureOf(table, 'filter.large') / figureOf(table, 'filter.small'),
  ],
  ['Import + every row: times JSON + Maps on import', '≤', 1, share('all.ms', 'json')],
  [
    'Gzipped output: times the gzipped CSV',
    '≤',
    0.85,
    (table) => figureOf(table, 'size.gzip') / Number(table.csv.gzip),
  ],
  ['`tsc` on a consumer: times its time at 1,000 rows', '≤', 1.1, own('tsc.ratio')],
];

const ON_DEMAND: readonly Target<TableResult>[] = [
  ['Import + first lookup: times better-sqlite3', '≤', 1, share('first.ms', 'sqlite', 'on-demand')],
  ['Heap after that, MB', '≤', 2, (table) => figureOf(table, 'first.heap', 'on-demand') / 1e6],
  [
    'Download: share of 30 kB, or of 100 kB at a million rows',
    '≤',
    1,
    (table) => figureOf(table, 'download.gzip', 'on-demand') / (table.count > HEADLINE_ROWS ? 1e5 : 3e4),
  ],
  [
    'Warm, awaited hit: times faster than better-sqlite3',
    '≥',
    20,
    speedUp('warm.hit', 'sqlite', 'on-demand'),
  ],
  ['Build: times the eager one', '≤', 2, share('build.ms', 'csv-schema', 'on-demand')],
  ['Files', '≤', 2500, own('size.files', 'on-demand')],
];

/** The worst growth of a figure from one size of the people to the next. */
function growth(figure: string, id?: ContenderId, fromRows: number = 0): (results: Results) => number {
  return ({ tables }) => {
    const sizes = tables.filter(({ dataset, count }) => dataset === 'people' && count >= fromRows);
    const steps = sizes
      .slice(1)
      .map((table, at) => figureOf(table, figure, id) / figureOf(sizes[at], figure, id));
    return steps.length > 0 ? Math.max(...steps) : NaN;
  };
}

const OTHERS: readonly Target<Results>[] = [
  ['Ten times the rows: build time', '≤', 12, growth('build.ms')],
  ['Ten times the rows: build memory', '≤', 12, growth('build.peak')],
  ['Ten times the rows: import + first lookup', '≤', 12, growth('first.ms')],
  ['Ten times the rows: heap', '≤', 12, growth('first.heap')],
  [
    'A million rows over 100,000, on demand: import + first lookup',
    '≤',
    2,
    growth('first.ms', 'on-demand', HEADLINE_ROWS),
  ],
  [
    'Three rows with their lookups, minified and gzipped, kB',
    '≤',
    1.5,
    ({ smallBundle }) => smallBundle / 1000,
  ],
  [
    "Workbook: build time over exceljs's reading",
    '≤',
    1,
    ({ workbook }) => Number(workbook.own.ms) / Number(workbook.peer.ms),
  ],
  [
    "Workbook: share of exceljs's peak memory",
    '≤',
    0.5,
    ({ workbook }) => Number(workbook.own.peak) / Number(workbook.peer.peak),
  ],
  ['Diff: times a build', '≤', 2.5, ({ diff }) => Number(diff.own.ms) / Number(diff.peer.ms)],
  [
    'Nx, cold: 50 small libraries over one',
    '≤',
    3,
    ({ nx }) => Number(nx?.[1]?.build) / Number(nx?.[0]?.build),
  ],
  ['Nx, cold: 500 over one', '≤', 5, ({ nx }) => Number(nx?.[2]?.build) / Number(nx?.[0]?.build)],
  [
    'Nx, warm graph: ms for each further library',
    '≤',
    4,
    ({ nx }) => (Number(nx?.[2]?.graph) - Number(nx?.[0]?.graph)) / 499,
  ],
];

function targetTable<Subject>(
  targets: readonly Target<Subject>[],
  subjects: readonly Subject[],
  titles: readonly string[],
): string {
  const rows = targets.map(([name, relation, limit, valueOf]) => [
    name,
    `${relation} ${rounded(limit)}`,
    ...subjects.map(valueOf).map((value) => {
      const isMissed = relation === '≥' ? value < limit : value > limit;
      return isMissed ? `**${rounded(value)}, missed**` : rounded(value);
    }),
  ]);
  return markdownTable(['Measure', 'Target', ...titles], rows);
}

/** The project's own targets, met or missed. They are printed, and are no part of the manual. */
export function targetsAsMarkdown(results: Results): string {
  const headline = results.tables.filter(({ count }) => count === HEADLINE_ROWS);
  const large = results.tables.filter(({ count }) => count >= HEADLINE_ROWS);
  const titleOf = ({ dataset, count }: TableResult): string => `${dataset}, ${rounded(count)}`;
  const firstCalls = headline.map(({ dataset, firstCalls: calls }) => {
    const times = Object.entries(calls).map(([name, ms]) => `${name} ${rounded(ms)}`);
    return `First calls on the ${dataset}, in ms: ${times.join(', ')}.`;
  });
  return [
    '### Targets for eager tables',
    targetTable(EAGER, headline, headline.map(titleOf)),
    ...firstCalls,
    '### Targets for tables that load on demand',
    targetTable(ON_DEMAND, large, large.map(titleOf)),
    '### Other targets',
    targetTable(OTHERS, [results], ['Measured']),
  ].join('\n\n');
}
