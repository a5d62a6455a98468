import {
  countBelow,
  countThrough,
  entryStartsWith,
  keyFor,
  positionOf,
  type Finder,
  type Order,
} from './order.js';

/** A key with a `null` in it identifies no row. */
export function findUnique(order: Order): Finder<number | undefined> {
  return (...values) => {
    const key = keyFor(order, values);
    if (!key || key.includes(null)) return undefined;
    const entry = countThrough(order, key) - 1;
    return entryStartsWith(order, entry, key) ? positionOf(order, entry) : undefined;
  };
}

export function findEqual(order: Order): Finder<number[]> {
  return (...values) => {
    const key = keyFor(order, values);
    return key ? order.positions(countBelow(order, key), countThrough(order, key)) : [];
  };
}

export function findAnyEqual(order: Order): Finder<boolean> {
  return (...values) => {
    const key = keyFor(order, values);
    return key !== undefined && entryStartsWith(order, countThrough(order, key) - 1, key);
  };
}
