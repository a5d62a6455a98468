import { seededRandom } from 'sample-data';
import { lookupOf, type Dataset, type Row } from './datasets.js';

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
}

const KEYS = 10_000;

export function questionsFor({ probe, filters }: Dataset, rows: readonly Row[]): Questions {
  const random = seededRandom(1);
  const [first = {}, last = {}] = [rows[0], rows.at(-1)];
  const hits = Array.from({ length: KEYS }, () => String(random.pick(rows)[probe]));
  return {
    field: probe,
    lookup: lookupOf({ name: probe, kind: 'string' }),
    value: last[probe],
    row: last,
    sumOfIds: rows.reduce((sum, row) => sum + Number(row.id), 0),
    filters: filters.map((name) => ({
      lookup: lookupOf({ name, kind: 'string', index: 'filterBy' }),
      value: first[name],
      count: rows.filter((row) => row[name] === first[name]).length,
    })),
    hits,
    misses: hits.map((hit) => `${hit.slice(0, 3)}_${hit.slice(3)}`),
  };
}
