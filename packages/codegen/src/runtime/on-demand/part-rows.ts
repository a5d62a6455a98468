import { noRows } from '../results/no-rows.js';
import { loadTogether, whenLoaded } from './loading.js';
import { partsOf, type Files } from './parts.js';

export interface PartRows<Row> {
  /** Only within `whenLoaded`. */
  at(position: number): Row;
  allAt(positions: readonly number[]): Promise<readonly Row[]>;
}

type Columns = readonly (readonly unknown[])[];

/** Rows in parts, each made on its first use, and only once. */
export function partRows<Row extends object>(
  files: Files,
  parse: (json: string) => Columns,
  make: (columns: Columns, at: number, position: number) => Row,
): PartRows<Readonly<Row>> {
  const { size } = files;
  const readPart = (json: string): { columns: Columns; rows: Readonly<Row>[] } => ({
    columns: parse(json),
    rows: Array(size),
  });
  const parts = partsOf(files, readPart, () => []);
  const at = (position: number): Readonly<Row> => {
    const { columns, rows } = parts.at(Math.floor(position / size));
    const offset = position % size;
    return rows[offset] ?? (rows[offset] = Object.freeze(make(columns, offset, position)));
  };
  return {
    at,
    async allAt(positions) {
      if (positions.length === 0) return noRows();
      const needed = new Set(positions.map((position) => Math.floor(position / size)));
      await whenLoaded(() => loadTogether(needed, parts.at));
      return Object.freeze(positions.map(at));
    },
  };
}

export function allRowsLater<Row>(count: number, rows: PartRows<Row>): () => Promise<readonly Row[]> {
  let all: readonly Row[] | undefined;
  return async () => {
    const loaded = all ?? (await rows.allAt(Array.from({ length: count }, (_, position) => position)));
    return all ?? (all = loaded);
  };
}

export async function* eachRowLater<Row>(count: number, rows: PartRows<Row>): AsyncIterableIterator<Row> {
  for (let position = 0; position < count; position++) yield whenLoaded(() => rows.at(position));
}
