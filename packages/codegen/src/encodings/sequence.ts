import type { Value } from '@csv-schema/core';

/** The first value of a column of consecutive integers, which is all that needs storing. */
export function sequenceStart(values: readonly Value[]): number | undefined {
  const [first] = values;
  if (typeof first !== 'number') return undefined;
  return values.every((value, row) => Number.isSafeInteger(value) && Object.is(value, first + row))
    ? first
    : undefined;
}
