import { findInSequence } from '../find/sequence.js';
import type { RowAt } from './rows.js';

export function sequenceIndex<Row>(
  first: number,
  count: number,
  rowAt: RowAt<Row>,
): (value: unknown) => Row | undefined {
  const find = findInSequence(first, count);
  return (value) => {
    const position = find(value);
    return position === undefined ? undefined : rowAt(position);
  };
}
