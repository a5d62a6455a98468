import { compareText } from '@csv-schema/core/rules';
import {
  countBelow,
  countThrough,
  countWhile,
  keyFor,
  positionOf,
  type Finder,
  type Order,
} from './order.js';

const HALF_A_CHARACTER = /[\ud800-\udbff]$/;

export function findByStart(order: Order): Finder<number[]> {
  return (text, limit = Infinity) => {
    const [start] = keyFor(order, [text]) ?? [];
    if (typeof start !== 'string' || HALF_A_CHARACTER.test(start) || !(Number(limit) >= 1)) return [];
    // A capital sigma becomes a final one at the end of the text, but not where a value goes on. The two are neighbours.
    const lastStart = String(text).endsWith('\u03a3') ? start.replace(/\u03c2$/, '\u03c3') : start;
    const from = countBelow(order, [start]);
    const end = from + Math.floor(Number(limit));
    const to = countWhile(order, (entry) => {
      const value = entry < end ? order.keyAt(entry, 0) : null;
      return typeof value === 'string' && (value.startsWith(lastStart) || compareText(value, lastStart) < 0);
    });
    return order.positions(from, to);
  };
}

export function findLongestStart(order: Order): Finder<number | undefined> {
  return (text) => {
    let [rest] = keyFor(order, [text]) ?? [];
    while (typeof rest === 'string') {
      const entry = countThrough(order, [rest]) - 1;
      if (entry < 0) break;
      const value = String(order.keyAt(entry, 0));
      if (rest.startsWith(value)) return positionOf(order, countBelow(order, [value]));
      // Any value that the text starts with, its neighbour starts with too.
      let shared = 0;
      while (rest[shared] === value[shared]) shared++;
      rest = rest.slice(0, shared).replace(HALF_A_CHARACTER, '');
    }
    return undefined;
  };
}
