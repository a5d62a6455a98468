import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { contenders as allContenders, type Contender, type ContenderId } from './contenders.js';
import { generateRows, toCsv, type Dataset } from './datasets.js';
import { measureDownload } from './measure-download.js';
import { measureFirstCalls } from './measure-first-calls.js';
import { CLI, medians, PROBES, REPOSITORY, runNode, timed, workFolder, type Figures } from './processes.js';
import { questionsFor } from './questions.js';

export interface TableResult {
  readonly dataset: string;
  readonly count: number;
  readonly csv: Figures;
  /** Lookup → the milliseconds of its first call. */
  readonly firstCalls: Figures;
  /** Figures are named `<measurement>.<figure>`, as in `first.ms`. */
  readonly contenders: Partial<Record<ContenderId, Figures>>;
}

/** The size that the targets are set for. */
export const HEADLINE_ROWS = 100_000;

const FLOOR = `import { readFileSync } from 'node:fs'; import { parse } from 'csv-parse/sync'; parse(readFileSync('data.csv'));`;
const CONSUMER = `import { t } from './dist/index.mjs'; export const id: number | undefined = t.byId(1)?.id;`;
const TSC = [
  join(REPOSITORY, 'node_modules/typescript/bin/tsc'),
  ...'--ignoreConfig --noEmit --strict --module nodenext consumer.mts'.split(' '),
];

/** Measures every contender on one table. */
export async function measureTable(
  dataset: Dataset,
  count: number,
  all: readonly Contender[],
  runs: number,
): Promise<TableResult> {
  const contenders = all.filter(({ mostRows = Infinity }) => count <= mostRows);
  const folder = prepare(dataset, count, contenders);
  const figures = new Map(contenders.map(({ id }): [ContenderId, Record<string, number>] => [id, {}]));
  const record = (id: ContenderId, name: string, measured: Figures = {}): void => {
    for (const [figure, value] of Object.entries(measured)) {
      Object.assign(figures.get(id) ?? {}, { [`${name}.${figure}`]: value });
    }
  };
  const built = contenders.filter(({ build }) => build);
  const [floor, ...builds] = medians(runs, [
    timed(['floor.js'], folder),
    ...built.map(({ build = [] }) => timed(build, folder)),
  ]);
  built.forEach(({ id }, at) => record(id, 'build', builds[at]));

  const modes = {
    first: contenders,
    mixed: contenders,
    all: contenders,
    warm: contenders.filter(({ id }) => id !== 'on-demand'),
    awaited: contenders.filter(({ id }) => id === 'on-demand'),
    stall: contenders.filter(({ id }) => id === 'csv-schema'),
    filter: contenders.filter(({ id }) => id === 'csv-schema'),
  };
  for (const [mode, entrants] of Object.entries(modes)) {
    const probe =
      ({ entry }: Contender) =>
      (): Figures => {
        const url = pathToFileURL(join(folder, entry)).href;
        return JSON.parse(
          runNode(['--expose-gc', join(PROBES, 'consume.js'), mode, url, 'questions.json'], folder).stdout,
        );
      };
    medians(runs, entrants.map(probe)).forEach((measured, at) =>
      record(entrants[at]!.id, mode === 'awaited' ? 'warm' : mode, measured),
    );
  }
  if (count === HEADLINE_ROWS) record('csv-schema', 'tsc', compareTsc(dataset, folder, runs));

  const questions = JSON.parse(readFileSync(join(folder, 'questions.json'), 'utf8'));
  record('on-demand', 'download', { gzip: await measureDownload(folder, questions) });
  for (const { id, shipped } of contenders) record(id, 'size', sizeOf(join(folder, shipped)));
  return {
    dataset: dataset.name,
    count,
    csv: { ...sizeOf(join(folder, 'data.csv')), floor: floor?.ms ?? NaN },
    firstCalls: count === HEADLINE_ROWS ? measureFirstCalls(dataset, count, runs) : {},
    contenders: Object.fromEntries(figures),
  };
}

function sizeOf(path: string): Figures {
  const files = statSync(path).isDirectory() ? readdirSync(path).map((name) => join(path, name)) : [path];
  const contents = files.map((file) => readFileSync(file));
  const total = (parts: readonly Buffer[]): number => parts.reduce((sum, { length }) => sum + length, 0);
  return { files: files.length, raw: total(contents), gzip: total(contents.map((bytes) => gzipSync(bytes))) };
}

/** `tsc` on a consumer of the library in `folder`, in turns with one of 1,000 rows. */
function compareTsc(dataset: Dataset, folder: string, runs: number): Figures {
  const small = prepare(dataset, 1000, allContenders);
  runNode([CLI, 'build'], small);
  const [large, base] = medians(
    2 * runs + 1,
    [folder, small].map((cwd) => () => ({ ms: runNode(TSC, cwd).ms })),
  );
  return { ratio: Number(large?.ms) / Number(base?.ms) };
}

function prepare(dataset: Dataset, count: number, contenders: readonly Contender[]): string {
  const rows = generateRows(dataset, count);
  return workFolder(`${dataset.name}-${count}`, {
    'data.csv': toCsv(dataset, rows),
    'data.json': JSON.stringify(rows),
    'questions.json': JSON.stringify(questionsFor(dataset, rows)),
    'floor.js': FLOOR,
    'consumer.mts': CONSUMER,
    ...Object.fromEntries(contenders.flatMap((contender) => Object.entries(contender.files(dataset)))),
  });
}
