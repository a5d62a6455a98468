export type RowAt<Row> = (position: number) => Row;

/** Makes each row on its first use, and only once. */
export function lazyRows<Row extends object>(count: number, make: RowAt<Row>): RowAt<Readonly<Row>> {
  let rows: (Readonly<Row> | undefined)[] | undefined;
  return (position) => {
    if (!rows) rows = Array<Row | undefined>(count);
    return rows[position] ?? (rows[position] = Object.freeze(make(position)));
  };
}

export function allRows<Row>(count: number, rowAt: RowAt<Row>): () => readonly Row[] {
  let all: readonly Row[] | undefined;
  return () => all ?? (all = Object.freeze(Array.from({ length: count }, (_, position) => rowAt(position))));
}

export function* eachRow<Row>(count: number, rowAt: RowAt<Row>): IterableIterator<Row> {
  for (let position = 0; position < count; position++) yield rowAt(position);
}
