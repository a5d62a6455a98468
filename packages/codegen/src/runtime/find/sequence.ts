import type { Finder } from './order.js';

/** A column of consecutive integers needs no index at all. */
export function findInSequence(first: number, count: number): Finder<number | undefined> {
  return (value) =>
    typeof value === 'number' && Number.isInteger(value) && value >= first && value - first < count
      ? value - first
      : undefined;
}
