import { boundKey } from './bound.js';
import {
  countBelow,
  countThrough,
  entryStartsWith,
  keyFor,
  positionOf,
  type Finder,
  type Order,
} from './order.js';

/** All parts of the key but the last make a group, which a range never leaves. Within it, `null` comes last. */
export function findBetween(order: Order, type: string): Finder<number[]> {
  const last = order.folds.length - 1;
  return (...values) => {
    const keyWith = (bound: unknown): ReturnType<typeof keyFor> => {
      const whole = Array.from(order.folds, (_, part) => (part < last ? values[part] : (bound ?? null)));
      return bound === undefined ? keyFor(order, whole) : boundKey(order, whole, type);
    };
    const [min, max] = [keyWith(values[last]), keyWith(values[last + 1])];
    if (!min || !max) return [];
    const from = countBelow(order, min[last] === null ? min.slice(0, last) : min);
    return order.positions(from, max[last] === null ? countBelow(order, max) : countThrough(order, max));
  };
}

export function findFloor(order: Order, type: string): Finder<number | undefined> {
  return (...values) => {
    const key = boundKey(order, values, type);
    const entry = key ? countThrough(order, key) - 1 : -1;
    return key && entryStartsWith(order, entry, key.slice(0, -1)) ? positionOf(order, entry) : undefined;
  };
}

export function findCeiling(order: Order, type: string): Finder<number | undefined> {
  return (...values) => {
    const key = boundKey(order, values, type);
    if (!key) return undefined;
    const entry = countBelow(order, key);
    const isFound =
      entryStartsWith(order, entry, key.slice(0, -1)) && order.keyAt(entry, key.length - 1) !== null;
    return isFound ? positionOf(order, entry) : undefined;
  };
}
