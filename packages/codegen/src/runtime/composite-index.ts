import type { Column, Fold, RowAt } from './column.js';
import { rowsOf, type Group } from './group.js';

interface Branch<Row> extends Group<Row> {
  next: Map<unknown, Branch<Row>> | undefined;
}

/** Finds all rows with a combination of values. A branch is split by the next column when a lookup first enters it. */
export function compositeIndex<Row>(
  parts: readonly (readonly [Column, Fold?])[],
  count: number,
  rowAt: RowAt<Row>,
): (...values: unknown[]) => readonly Row[] {
  let root: Branch<Row> | undefined;

  function split(branch: Branch<Row>, column: Column, fold?: Fold): Map<unknown, Branch<Row>> {
    const next = new Map<unknown, Branch<Row>>();
    for (const position of branch.positions) {
      const key = fold ? fold(column.at(position)) : column.at(position);
      const known = next.get(key);
      if (known) known.positions.push(position);
      else next.set(key, { positions: [position], rows: undefined, next: undefined });
    }
    return (branch.next = next);
  }

  return (...values) => {
    if (!root) root = { positions: [...Array(count).keys()], rows: undefined, next: undefined };
    let branch: Branch<Row> | undefined = root;
    for (let depth = 0; branch && depth < parts.length; depth++) {
      const [column, fold] = parts[depth]!;
      branch = (branch.next ?? split(branch, column, fold)).get(fold ? fold(values[depth]) : values[depth]);
    }
    return rowsOf(branch, rowAt);
  };
}
