import { seededRandom } from 'sample-data';
import { capitalised, lookupOf, rangeColumnOf, type Dataset, type Row } from './datasets.js';

/** What every contender is asked, with the right answers, worked out from the generated rows. */
export interface Questions {
  readonly field: string;
  readonly lookup: string;
  /** Of the last row, which is the worst case for a search from the top. */
  readonly value: unknown;
  readonly row: Row;
  readonly sumOfIds: number;
  readonly filters: readonly { readonly lookup: string; readonly value: unknown; readonly count: number }[];
  readonly hits: readonly string[];
  readonly misses: readonly string[];
  /** The mixed workload. `answer` is the number of rows that a filter finds, and else the found row's `field`. */
  readonly mixed: readonly {
    readonly lookup: string;
    readonly field?: string;
    readonly value: unknown;
    readonly answer: unknown;
  }[];
}

const KEYS = 10_000;

const ROUNDS = 1000;

export function questionsFor(dataset: Dataset, rows: readonly Row[]): Questions {
  const { probe, filters } = dataset;
  const random = seededRandom(1);
  const [first = {}, last = {}] = [rows[0], rows.at(-1)];
  const hits = Array.from({ length: KEYS }, () => String(random.pick(rows)[probe]));
  return {
    field: probe,
    lookup: lookupOf({ name: probe }),
    value: last[probe],
    row: last,
    sumOfIds: rows.reduce((sum, row) => sum + Number(row.id), 0),
    filters: filters.map((name) => ({
      lookup: lookupOf({ name, index: 'filterBy' }),
      value: first[name],
      count: rows.filter((row) => row[name] === first[name]).length,
    })),
    hits,
    misses: hits.map((hit) => `${hit.slice(0, 3)}_${hit.slice(3)}`),
    mixed: mixedWorkload(dataset, rows),
  };
}

/** Rounds of two unique lookups, a filter and a `ceilBy`, each for a random row. */
function mixedWorkload(dataset: Dataset, rows: readonly Row[]): Questions['mixed'] {
  const random = seededRandom(2);
  const [filter, ranged] = [dataset.filters[1], rangeColumnOf(dataset)];
  const counts = new Map<unknown, number>();
  for (const row of rows) counts.set(row[filter], (counts.get(row[filter]) ?? 0) + 1);
  const pick = (field: string): unknown => random.pick(rows)[field] ?? pick(field);
  const finding = (lookup: string, field: string): Questions['mixed'][number] => {
    const value = pick(field);
    return { lookup: lookup + capitalised(field), field, value, answer: value };
  };
  return Array.from({ length: ROUNDS }, () => pick(filter)).flatMap((value) => [
    finding('by', dataset.probe),
    finding('by', dataset.second),
    { lookup: lookupOf({ name: filter, index: 'filterBy' }), value, answer: counts.get(value) },
    finding('ceilBy', ranged),
  ]);
}
