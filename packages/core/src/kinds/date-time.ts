import { didYouMean } from '../diagnostics/suggest.js';
import { show } from '../diagnostics/wording.js';
import { filledText, oneOrMore } from '../options/rules.js';
import { Invalid } from '../values/value.js';
import { luxon } from './calendar/luxon.js';
import { DAY, MINUTE } from './calendar/moment.js';
import { acceptIso, calendarReader, readTypedDate, type Render } from './calendar/reading.js';
import type { DateOptions } from './date.js';
import { defineKind, type Kind, type ColumnNote } from './kind.js';

export interface DateTimeOptions extends DateOptions {
  /** The IANA zone, such as `'Europe/Rome'`, of values without an offset. Default UTC. */
  readonly timeZone?: string;
}

const ADD_OFFSET = 'Correct the time, or write its offset, as in 2018-10-28T02:30:00+02:00.';
const OUT_OF_RANGE = new Invalid('lies outside the years 0000 to 9999', 'Correct the value.');

export const dateTimeKind: Kind = defineKind<DateTimeOptions>(
  { format: oneOrMore(filledText), timeZone: filledText },
  ({ format, timeZone }, { complain }) => {
    if (timeZone !== undefined && !luxon().IANAZone.isValidZone(timeZone)) {
      const suggestion = didYouMean(timeZone, Intl.supportedValuesOf('timeZone'));
      complain('timeZone', `unknown time zone ${show(timeZone)}`, `${suggestion}Use an IANA name.`);
    }
    const offsetAt = timeZone === undefined ? () => 0 : offsetFinder(timeZone);
    const render: Render = ({ clock, offset }) => {
      const ahead = offset ?? offsetAt(clock);
      if (ahead instanceof Invalid) return ahead;
      const instant = new Date(Math.round(clock - ahead * MINUTE)).toISOString();
      return /^\d/.test(instant) ? instant : OUT_OF_RANGE;
    };
    const read = calendarReader(format, render, complain);
    return {
      type: { is: 'string' },
      reading({ texts }) {
        const reading = read(texts);
        return 'parse' in reading
          ? { ...reading, warning: reading.warning ?? lostPrecision(texts) }
          : reading;
      },
      parseTyped: (cell) => readTypedDate(cell, render),
      accept: (value) => acceptIso(value, render),
    };
  },
);

/** Finds the one offset under which the zone's clocks show a reading. */
function offsetFinder(name: string): (clock: number) => number | Invalid {
  const zone = luxon().IANAZone.create(name);
  const skipped = new Invalid(`does not exist in ${name}, whose clocks skip it`, ADD_OFFSET);
  const repeated = new Invalid(`occurs twice in ${name}, whose clocks go back`, ADD_OFFSET);
  // Asking the zone is slow, and only the days around a change have two candidates.
  const candidatesByDay = new Map<number, number[]>();
  return (clock) => {
    const day = Math.floor(clock / DAY);
    const candidates = candidatesByDay.get(day) ?? [
      ...new Set([-1, 2].map((by) => zone.offset((day + by) * DAY))),
    ];
    candidatesByDay.set(day, candidates);
    const [offset, another] = candidates.filter(
      (candidate) => candidates.length === 1 || zone.offset(clock - candidate * MINUTE) === candidate,
    );
    if (offset === undefined || Number.isNaN(offset)) return skipped;
    return another === undefined ? offset : repeated;
  };
}

function lostPrecision(texts: readonly string[]): ColumnNote | undefined {
  const example = texts.find((text) => /:\d\d[.,]\d{3}0*[1-9]/.test(text));
  if (example === undefined) return undefined;
  return { example, reason: 'is cut to whole milliseconds', fix: 'Use field.string to keep every digit.' };
}
