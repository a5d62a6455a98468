import type { Fold } from '@csv-schema/core/rules';
import type { Finder } from '../find/order.js';
import { memo } from '../results/memo.js';
import { whenLoaded } from './loading.js';
import type { PartRows } from './part-rows.js';

export function answerLater<Found>(find: Finder<Found>): Finder<Promise<Found>> {
  return (...values) => whenLoaded(() => find(...values));
}

export function oneRowLater<Row>(
  find: Finder<number | undefined>,
  rows: PartRows<Row>,
): Finder<Promise<Row | undefined>> {
  return answerLater((...values) => {
    const position = find(...values);
    return position === undefined ? undefined : rows.at(position);
  });
}

export function manyRowsLater<Row>(
  find: Finder<number[]>,
  rows: PartRows<Row>,
): Finder<Promise<readonly Row[]>> {
  return async (...values) => rows.allAt(await whenLoaded(() => find(...values)));
}

/** For a filter whose arguments are endless, but whose results are not: the same rows come in the same array. */
export function sameRowsLater<Row>(
  find: Finder<number[]>,
  rows: PartRows<Row>,
): Finder<Promise<readonly Row[]>> {
  const known = memo<readonly Row[]>([null]);
  return async (...values) => {
    const positions = await whenLoaded(() => find(...values));
    const key = [positions.join()];
    return known.get(key) ?? known.keep(key, await rows.allAt(positions));
  };
}

export function rememberedLater<Result>(
  lookup: Finder<Promise<Result>>,
  folds: readonly (Fold | null)[],
): Finder<Promise<Result>> {
  const known = memo<Result>(folds);
  return async (...values) => known.get(values) ?? known.keep(values, await lookup(...values));
}
