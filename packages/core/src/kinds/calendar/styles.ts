import { hourOfDay, millisecondsOf, MONTHS, startOfDay, type MomentParser } from './moment.js';

const TIME =
  /^(?:T|,? +)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s?(?:([ap])m)? ?(?:(Z|UTC|GMT)|([-+])(\d\d)(?::?([0-5]\d))?)?$/i;

/** The ways of writing a date that are read without a `format`. Each may be followed by a time. */
export const STYLES = {
  yearFirst: style(
    /^(?<year>\d{4})([-/.])(?<month>\d\d?)\2(?<day>\d\d?)/,
    /^(?<year>[12]\d{3})(?<month>\d\d)(?<day>\d\d)/,
  ),
  dayFirst: style(/^(?<day>\d\d?)([-/.])(?<month>\d\d?)\2(?<year>\d{4})/),
  monthFirst: style(/^(?<month>\d\d?)([-/.])(?<day>\d\d?)\2(?<year>\d{4})/),
  monthName: style(
    /^(?<day>\d\d?)\.?[-/ ](?<month>[a-z]{3,9})\.?,?[-/ ](?<year>\d{4})/i,
    /^(?<month>[a-z]{3,9})\.? (?<day>\d\d?),? (?<year>\d{4})/i,
  ),
};

/** A parser from shapes that have the groups `year`, `month` and `day`. */
function style(...shapes: RegExp[]): MomentParser {
  return (text) => {
    for (const shape of shapes) {
      const match = shape.exec(text);
      if (!match?.groups) continue;
      const { year, month = '', day } = match.groups;
      const start = startOfDay(Number(year), Number(month) || monthNumber(month), Number(day));
      const time = parseTime(text.slice(match[0].length));
      return start === undefined || !time ? undefined : { clock: start + time.clock, offset: time.offset };
    }
    return undefined;
  };
}

function monthNumber(name: string): number {
  return MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}

const parseTime: MomentParser = (text) => {
  if (text === '') return { clock: 0, offset: undefined };
  const match = TIME.exec(text);
  if (!match) return undefined;
  const [
    ,
    hour = '',
    minute = '',
    second = '0',
    fraction = '',
    half,
    utc,
    sign,
    offsetHours,
    offsetMinutes = '0',
  ] = match;
  const validHour = half ? Number(hour) >= 1 && Number(hour) <= 12 : Number(hour) < 24;
  if (!validHour || Number(minute) > 59 || Number(second) > 59 || Number(offsetHours) > 18) return undefined;

  const ahead = (sign === '-' ? -1 : 1) * (Number(offsetHours) * 60 + Number(offsetMinutes));
  return {
    clock: millisecondsOf(hourOfDay(hour, half), minute, second, fraction),
    offset: sign ? ahead : utc ? 0 : undefined,
  };
};

/** The Unicode pattern of a date such as 22/10/2018, with a plain time if the example has one. */
export function patternFor(example: string, order: 'dayFirst' | 'monthFirst'): string {
  const separator = /\D/.exec(example)?.[0] ?? '/';
  const date = (order === 'dayFirst' ? ['dd', 'MM', 'yyyy'] : ['MM', 'dd', 'yyyy']).join(separator);
  const [, gap, seconds, point, half, space, offset] =
    /(,? |T)\d+:\d+(:\d+)?(?:([.,])\d+)?( ?[ap]m)?(?:( ?)(Z|[-+]\d|UTC|GMT))?/i.exec(example) ?? [];
  if (gap === undefined) return date;
  const clock = `${half ? 'hh' : 'HH'}:mm${seconds ? ':ss' : ''}${point ? `${point}SSS` : ''}`;
  const zone = offset === undefined ? '' : space + (/^[UG]/i.test(offset) ? `'${offset}'` : 'XXX');
  return `${date}${gap}${clock}${half?.replace(/[ap]m/i, 'a') ?? ''}${zone}`;
}
