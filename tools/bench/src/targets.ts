import type { ContenderId } from './contenders.js';
import { MANY, type NxResult } from './measure-nx.js';
import { HEADLINE_ROWS, type TableResult } from './measure-table.js';

export interface Results {
  readonly tables: readonly TableResult[];
  readonly smallBundle: number;
  readonly nx: NxResult | undefined;
}

export interface Target {
  readonly name: string;
  readonly bound: ['≥' | '≤', number];
  /** One for each dataset that it was measured on. */
  readonly values: readonly number[];
}

export function figureOf(
  table: TableResult | undefined,
  figure: string,
  id: ContenderId = 'csv-schema',
): number {
  return table?.contenders[id]?.[figure] ?? NaN;
}

export function isMet({ bound: [relation, limit] }: Target, value: number): boolean {
  return relation === '≥' ? value >= limit : value <= limit;
}

/** The targets at 100,000 rows, each for the people and for the catalogue. */
export function tableTargets({ tables }: Results): Target[] {
  const headline = tables.filter(({ count }) => count === HEADLINE_ROWS);
  const target = (
    name: string,
    relation: '≥' | '≤',
    limit: number,
    valueOf: (table: TableResult) => number,
  ): Target => ({
    name,
    bound: [relation, limit],
    values: headline.map(valueOf),
  });
  const share = (figure: string, peer: ContenderId) => (table: TableResult) =>
    figureOf(table, figure) / figureOf(table, figure, peer);
  const speedUp = (figure: string, peer: ContenderId) => (table: TableResult) =>
    1 / share(figure, peer)(table);
  return [
    target('Build: times faster than rollup + plugin-dsv', '≥', 4, speedUp('build.ms', 'dsv')),
    target("Build: share of rollup's peak memory", '≤', 1 / 3, share('build.peak', 'dsv')),
    target(
      'Build: times the csv-parse floor',
      '≤',
      2.5,
      (table) => figureOf(table, 'build.ms') / (table.csv.floor ?? NaN),
    ),
    target('Import + first lookup: times faster than plugin-dsv', '≥', 16, speedUp('first.ms', 'dsv')),
    target('Import + first lookup: times faster than JSON + Maps', '≥', 5, speedUp('first.ms', 'json')),
    target("Heap after that: share of plugin-dsv's", '≤', 1 / 4, share('first.heap', 'dsv')),
    target('Warm hit: times a `Map.get`', '≤', 1.2, (table) => figureOf(table, 'warm.hitRatio')),
    target('Warm miss: times a `Map.get`', '≤', 1.5, (table) => figureOf(table, 'warm.missRatio')),
    target('Warm lookup: bytes allocated (one object is 16 or more)', '≤', 1, (table) =>
      figureOf(table, 'warm.bytes'),
    ),
    target(
      "Slowest lookup in warm-up: share of JSON's import + first lookup",
      '≤',
      0.1,
      (table) => figureOf(table, 'stall.ms') / figureOf(table, 'first.ms', 'json'),
    ),
    target(
      'Warm filter: time for thousands of rows over time for a few',
      '≤',
      2,
      (table) => figureOf(table, 'filter.large') / figureOf(table, 'filter.small'),
    ),
    target('Import + every row: times JSON + Maps', '≤', 1, share('all.ms', 'json')),
    target(
      'Gzipped output: times the gzipped CSV',
      '≤',
      0.85,
      (table) => figureOf(table, 'size.gzip') / (table.csv.gzip ?? NaN),
    ),
    target('`tsc` on a consumer: times its time at 1,000 rows', '≤', 1.1, (table) =>
      figureOf(table, 'tsc.ratio'),
    ),
  ];
}

export function otherTargets({ tables, smallBundle, nx }: Results): Target[] {
  const sizes = tables.filter(({ dataset }) => dataset === 'people');
  const growth = (name: string, figure: string): Target => {
    const steps = sizes.slice(1).map((table, at) => figureOf(table, figure) / figureOf(sizes[at], figure));
    return {
      name: `Ten times the rows, worst step: ${name}`,
      bound: ['≤', 12],
      values: steps.length > 0 ? [Math.max(...steps)] : [],
    };
  };
  return [
    growth('build time', 'build.ms'),
    growth('build memory', 'build.peak'),
    growth('import + first lookup', 'first.ms'),
    growth('heap', 'first.heap'),
    {
      name: 'Three rows with all lookups, minified and gzipped, in kB',
      bound: ['≤', 1.5],
      values: [smallBundle / 1000],
    },
    {
      name: `Nx, cold: ${MANY} small libraries over one`,
      bound: ['≤', 3],
      values: nx ? [nx.many / nx.one] : [],
    },
  ];
}
