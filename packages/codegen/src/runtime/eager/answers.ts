import type { Fold } from '@csv-schema/core/rules';
import type { Finder } from '../find/order.js';
import { memo } from '../results/memo.js';
import { noRows } from '../results/no-rows.js';
import type { RowAt } from './rows.js';

export function oneRow<Row>(find: Finder<number | undefined>, rowAt: RowAt<Row>): Finder<Row | undefined> {
  return (...values) => {
    const position = find(...values);
    return position === undefined ? undefined : rowAt(position);
  };
}

export function manyRows<Row>(find: Finder<number[]>, rowAt: RowAt<Row>): Finder<readonly Row[]> {
  return (...values) => {
    const positions = find(...values);
    return positions.length > 0 ? Object.freeze(positions.map((position) => rowAt(position))) : noRows();
  };
}

/** For a filter whose arguments are endless, but whose results are not: the same rows come in the same array. */
export function sameRows<Row>(find: Finder<number[]>, rowAt: RowAt<Row>): Finder<readonly Row[]> {
  const known = memo<readonly Row[]>([null]);
  return (...values) => {
    const positions = find(...values);
    const key = [positions.join()];
    return known.get(key) ?? known.keep(key, manyRows(() => positions, rowAt)());
  };
}

export function remembered<Result>(lookup: Finder<Result>, folds: readonly (Fold | null)[]): Finder<Result> {
  const known = memo<Result>(folds);
  return (...values) => known.get(values) ?? known.keep(values, lookup(...values));
}
