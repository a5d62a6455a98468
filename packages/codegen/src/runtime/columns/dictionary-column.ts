import type { Column } from './column.js';
import type { DigitColumn } from './digit-column.js';

export interface DictionaryColumn extends Column {
  /** The position of each row's value among the distinct ones. */
  readonly codes: DigitColumn;
  readonly size: number;
}

/** A column of repeats. Each distinct value is read once, and shared by its rows. */
export function dictionaryColumn(distinct: Column, size: number, codes: DigitColumn): DictionaryColumn {
  let values: unknown[] | undefined;
  return {
    codes,
    size,
    at(row) {
      if (!values) values = Array<unknown>(size);
      const code = codes.at(row);
      const known = values[code];
      return known === undefined ? (values[code] = distinct.at(code)) : known;
    },
  };
}
