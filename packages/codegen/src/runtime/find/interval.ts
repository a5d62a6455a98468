import { compareValues, type Primitive } from '@csv-schema/core/rules';
import { boundKey } from './bound.js';
import { countBelow, countThrough, entryStartsWith, positionOf, type Finder, type Order } from './order.js';

/** The rows of a list of intervals that hold `value`. After the list's own parts, a key has the end and the start. */
function holding(order: Order, list: readonly Primitive[], value: Primitive, isExclusive: boolean): number[] {
  const first = (isExclusive ? countThrough : countBelow)(order, [...list, value]);
  const positions: number[] = [];
  for (let entry = first; entryStartsWith(order, entry, list); entry++) {
    const start = order.keyAt(entry, list.length + 1);
    if (start !== null && compareValues(start, value) > 0) break;
    positions.push(positionOf(order, entry)!);
  }
  return positions;
}

export function findInterval(order: Order, type: string, isExclusive: boolean): Finder<number | undefined> {
  return (...values) => {
    const key = boundKey(order, values, type);
    return key && holding(order, key.slice(0, -1), key[key.length - 1]!, isExclusive)[0];
  };
}

/** Intervals that overlap are listed under the row of the one around them, and the outermost under -1. */
export function findIntervals(order: Order, type: string, isExclusive: boolean): Finder<number[]> {
  return (...values) => {
    const key = boundKey(order, values, type);
    if (!key) return [];
    const found = [-1];
    for (let next = 0; next < found.length; next++) {
      const list = [...key.slice(0, -1), found[next]!];
      for (const position of holding(order, list, key[key.length - 1]!, isExclusive)) found.push(position);
    }
    return found.slice(1).sort((a, b) => a - b);
  };
}

export function findAnyInterval(order: Order, type: string, isExclusive: boolean): Finder<boolean> {
  return (...values) => {
    const key = boundKey(order, values, type);
    return (
      key !== undefined &&
      holding(order, [...key.slice(0, -1), -1], key[key.length - 1]!, isExclusive).length > 0
    );
  };
}
