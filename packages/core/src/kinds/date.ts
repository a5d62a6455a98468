import { filledText, oneOrMore } from '../options/rules.js';
import { Invalid } from '../values/value.js';
import { DAY } from './calendar/moment.js';
import { acceptIso, calendarReader, readTypedDate, type Render } from './calendar/reading.js';
import { defineKind, type Kind } from './kind.js';

export interface DateOptions {
  /** A Unicode date pattern such as `'MM/dd/yyyy'`, or a list of them. Default: the one that the data allows. */
  readonly format?: string | readonly string[];
}

const HAS_TIME = new Invalid(
  'has a time of day, which a date would lose',
  'Use field.dateTime, or set a `format` with the time to drop it on purpose.',
);

const padded = (part: number, digits: number): string => String(part).padStart(digits, '0');

// Several times faster than toISOString.
const dayOf: Render = ({ clock }) => {
  const date = new Date(clock);
  return [
    padded(date.getUTCFullYear(), 4),
    padded(date.getUTCMonth() + 1, 2),
    padded(date.getUTCDate(), 2),
  ].join('-');
};
const wholeDayOf: Render = (moment) => (moment.clock % DAY === 0 ? dayOf(moment) : HAS_TIME);

export const dateKind: Kind = defineKind<DateOptions>(
  { format: oneOrMore(filledText) },
  ({ format }, { complain }) => {
    const render = format === undefined ? wholeDayOf : dayOf;
    const read = calendarReader(format, render, complain);
    return {
      type: { is: 'string' },
      reading: ({ texts }) => read(texts),
      parseTyped: (cell) => readTypedDate(cell, render),
      accept: (value) => acceptIso(value, wholeDayOf),
    };
  },
);
