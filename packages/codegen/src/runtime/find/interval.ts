import { compareValues, OUTERMOST, type Primitive } from '@csv-schema/core/rules';
import { boundKey } from './bound.js';
import { countBelow, countThrough, entryStartsWith, positionOf, type Finder, type Order } from './order.js';

/** The rows of a list of intervals that hold `value`. After the list's own parts, a key has the end and the start. */
function holding(
  order: Order,
  list: readonly Primitive[],
  value: Primitive,
  isExclusive: boolean,
  most: number,
): number[] {
  const first = (isExclusive ? countThrough : countBelow)(order, [...list, value]);
  const positions: number[] = [];
  for (let entry = first; positions.length < most && entryStartsWith(order, entry, list); entry++) {
    const start = order.keyAt(entry, list.length + 1);
    if (start !== null && compareValues(start, value) > 0) break;
    positions.push(positionOf(order, entry)!);
  }
  return positions;
}

export function findInterval(order: Order, type: string, isExclusive: boolean): Finder<number | undefined> {
  return (...values) => {
    const key = boundKey(order, values, type);
    return key && holding(order, key.slice(0, -1), key[key.length - 1]!, isExclusive, 1)[0];
  };
}

/** For intervals that may overlap. Those within one that holds the value are searched in turn. */
export function findIntervals(order: Order, type: string, isExclusive: boolean): Finder<number[]> {
  return (...values) => {
    const key = boundKey(order, values, type);
    if (!key) return [];
    const found = [OUTERMOST];
    for (const around of found) {
      const within = holding(
        order,
        [...key.slice(0, -1), around],
        key[key.length - 1]!,
        isExclusive,
        Infinity,
      );
      for (const position of within) found.push(position);
    }
    return found.slice(1).sort((a, b) => a - b);
  };
}

export function findAnyInterval(order: Order, type: string, isExclusive: boolean): Finder<boolean> {
  return (...values) => {
    const key = boundKey(order, values, type);
    if (!key) return false;
    return holding(order, [...key.slice(0, -1), OUTERMOST], key[key.length - 1]!, isExclusive, 1).length > 0;
  };
}
