import { foldOf } from '../library/keys.js';
import { compareValues } from '../rules/compare.js';
import { isPrimitive } from '../values/value.js';
import type { Draft } from './draft.js';

/** Ties keep file order, reversed under a leading `desc`, so that flipping every direction reverses the table. */
export function sortRows(draft: Draft): void {
  const keys = draft.columns
    .filter(({ field }) => field.options.sort)
    .map(({ field, values }) => {
      const fold = foldOf({ ignoreAccents: field.options.ignoreAccents });
      return {
        sign: field.options.sort === 'desc' ? -1 : 1,
        values: values.map((value) => (isPrimitive(value) ? fold(value) : null)),
      };
    });
  const tieSign = keys[0]?.sign;
  if (tieSign === undefined) return;
  draft.order.sort((a, b) => {
    for (const { sign, values } of keys) {
      const order = compareValues(values[a] ?? null, values[b] ?? null);
      if (order !== 0) return sign * order;
    }
    return tieSign * (a - b);
  });
}
