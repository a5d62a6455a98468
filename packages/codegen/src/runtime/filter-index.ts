import type { Column, Fold, RowAt } from './column.js';
import { rowsOf, type Group } from './group.js';

/** Finds all rows with a value, or with that item in their list. */
export function filterIndex<Row>(
  column: Column,
  count: number,
  rowAt: RowAt<Row>,
  fold?: Fold,
): (value: unknown) => readonly Row[] {
  let groups: Map<unknown, Group<Row>> | undefined;

  function build(): Map<unknown, Group<Row>> {
    const built = new Map<unknown, Group<Row>>();
    const add = (value: unknown, position: number): void => {
      const key = fold ? fold(value) : value;
      const positions = built.get(key)?.positions;
      if (!positions) built.set(key, { positions: [position], rows: undefined });
      else if (positions[positions.length - 1] !== position) positions.push(position);
    };
    for (let position = 0; position < count; position++) {
      const value = column.at(position);
      if (Array.isArray(value)) for (const item of value) add(item, position);
      else add(value, position);
    }
    return built;
  }

  return (value) => rowsOf((groups ?? (groups = build())).get(fold ? fold(value) : value), rowAt);
}
