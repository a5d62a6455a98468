import { show } from '../../diagnostics/wording.js';
import { escapeRegExp } from '../../values/texts.js';
import { Invalid } from '../../values/value.js';
import {
  DAY,
  hourOfDay,
  millisecondsOf,
  MONTHS,
  startOfDay,
  type Moment,
  type MomentParser,
} from './moment.js';

const WEEKDAYS = 'sunday monday tuesday wednesday thursday friday saturday'.split(' ');
const LATEST_TWO_DIGIT_YEAR = 60;
const WIDEST_OFFSET_HOURS = 18;

type Part =
  | 'year'
  | 'month'
  | 'monthName'
  | 'day'
  | 'weekday'
  | 'hour'
  | 'half'
  | 'minute'
  | 'second'
  | 'fraction'
  | 'offset';
type Found = Partial<Record<Part, string>>;

const names = (list: readonly string[], length?: number): string =>
  list.map((name) => name.slice(0, length)).join('|');
const ONE_OR_TWO = '\\d\\d?';

/** The Unicode tokens, what each stands for, and the text that it takes. */
const TOKENS: readonly (readonly [token: RegExp, part: Part, shape: string])[] = [
  [/^(y|yyyy|uuuu)$/, 'year', '\\d{4}'],
  [/^yy$/, 'year', '\\d\\d|\\d{4}'],
  [/^MM?$/, 'month', ONE_OR_TWO],
  [/^(MMM|LLL)$/, 'monthName', names(MONTHS, 3)],
  [/^(MMMM|LLLL)$/, 'monthName', names(MONTHS)],
  [/^dd?$/, 'day', ONE_OR_TWO],
  [/^E{1,3}$/, 'weekday', names(WEEKDAYS, 3)],
  [/^EEEE$/, 'weekday', names(WEEKDAYS)],
  [/^(HH?|hh?)$/, 'hour', ONE_OR_TWO],
  [/^a$/, 'half', '[ap]m'],
  [/^mm?$/, 'minute', ONE_OR_TWO],
  [/^ss?$/, 'second', ONE_OR_TWO],
  [/^S+$/, 'fraction', '\\d{1,9}'],
  [/^(X{1,5}|x{1,5}|Z{1,5})$/, 'offset', 'Z|[-+]\\d\\d?(?::?[0-5]\\d)?'],
];
const NUMERIC = /^(y+|u+|MM?|dd?|HH?|hh?|mm?|ss?|S+)$/;
const EXAMPLE =
  "yyyy is the year, MM the month, dd the day, HH:mm:ss the time, SSS its fraction. Put other letters in 'quotes'.";

/** A parser for a Unicode date pattern, or what is wrong with the pattern. Date libraries take too much for right. */
export function compilePattern(pattern: string): MomentParser | Invalid {
  const pieces = pattern.match(/'[^']*'|([a-zA-Z])\1*|[^]/g) ?? [];
  const fault = findFault(pieces);
  if (fault) return new Invalid(fault, EXAMPLE);

  const source = pieces.map((_, at) => shapeOf(pieces, at)).join('');
  const shape = new RegExp(`^${source}$`, 'i');
  // Where numbers without padding touch, as in dMyyyy, a text can be split in two ways.
  const reluctant = new RegExp(`^${source.replaceAll(`>${ONE_OR_TWO})`, `>${ONE_OR_TWO}?)`)}$`, 'i');
  const canSplitTwice = pieces.some((piece, at) => /^[MdHhms]$/.test(piece) && touchesNumber(pieces, at));
  // This says UTC, whatever zone the field assumes for other values.
  const saysUtc = /(Z|UTC|GMT)'$/.test(pattern);
  return (text) => {
    const moment = toMoment(shape.exec(text)?.groups, saysUtc);
    const other = canSplitTwice ? toMoment(reluctant.exec(text)?.groups, saysUtc) : moment;
    return moment && other && moment.clock !== other.clock ? undefined : (moment ?? other);
  };
}

function tokenOf(piece: string): (typeof TOKENS)[number] | undefined {
  return TOKENS.find(([token]) => token.test(piece));
}

function touchesNumber(pieces: readonly string[], at: number): boolean {
  return [pieces[at - 1], pieces[at + 1]].some((next) => NUMERIC.test(next ?? ''));
}

function shapeOf(pieces: readonly string[], at: number): string {
  const piece = pieces[at] ?? '';
  const [, part, shape] = tokenOf(piece) ?? [];
  if (part === undefined) {
    const text = piece === "''" ? "'" : piece.replace(/^'(.*)'$/s, '$1');
    return escapeRegExp(text).replace(/\s/g, '[^\\S\\n\\r]');
  }
  // Padding is optional between separators, but is all that divides two numbers that touch.
  const isPadded =
    piece.length === 2 && NUMERIC.test(piece) && part !== 'fraction' && touchesNumber(pieces, at);
  return `(?<${part}>${isPadded ? '\\d\\d' : shape})`;
}

function findFault(pieces: readonly string[]): string | undefined {
  const unknown = pieces.find((piece) => /^([a-z]|'$)/i.test(piece) && piece !== 'T' && !tokenOf(piece));
  if (unknown !== undefined) return `has the unknown token ${show(unknown)}`;
  const parts = pieces.flatMap((piece) => tokenOf(piece)?.[1] ?? []);
  const has = (part: Part): boolean => parts.includes(part);
  const hasMonth = has('month') || has('monthName');
  if (!has('year')) return 'has no year';
  if ((has('day') || has('minute')) && !hasMonth) return 'has no month (mm means minutes)';
  const bare = pieces.filter((piece) => !piece.startsWith("'")).join('');
  if (/[Hh][:.]?MM?(?!M)/.test(bare)) return 'has MM, the month, after the hour (mm means minutes)';
  const repeated = parts.find((part, at) => parts.indexOf(part) < at);
  if (repeated) return `names the ${repeated} twice`;
  if (pieces.some((piece) => /^hh?$/.test(piece)) !== has('half')) {
    return 'needs both h and a for a 12-hour clock, or HH alone for a 24-hour clock';
  }
  const needs: [Part, Part, string][] = [
    ['fraction', 'second', 'has a fraction but no seconds (ss means seconds)'],
    ['second', 'minute', 'has seconds but no minutes (mm means minutes)'],
    ['minute', 'hour', 'has minutes but no hour (MM means the month)'],
    ['weekday', 'day', 'has a weekday but no day'],
    ['hour', 'day', 'has a time but no day'],
  ];
  return needs.find(([part, needed]) => has(part) && !has(needed))?.[2];
}

function toMoment(found: Found | undefined, saysUtc: boolean): Moment | undefined {
  if (!found) return undefined;
  const start = dayOf(found);
  const time = timeOf(found);
  const offset = found.offset === undefined ? (saysUtc ? 0 : undefined) : offsetOf(found.offset);
  if (start === undefined || time === undefined || Number.isNaN(offset)) return undefined;
  return { clock: start + time, offset };
}

function dayOf({ year = '', month, monthName, day = '1', weekday }: Found): number | undefined {
  const numberIn = (list: readonly string[], name: string): number =>
    list.findIndex((next) => next.startsWith(name.toLowerCase()));
  const named = monthName === undefined ? undefined : numberIn(MONTHS, monthName) + 1;
  if (named !== undefined && month !== undefined && Number(month) !== named) return undefined;
  const century = year.length === 4 ? 0 : Number(year) > LATEST_TWO_DIGIT_YEAR ? 1900 : 2000;
  const start = startOfDay(century + Number(year), named ?? Number(month ?? 1), Number(day));
  if (start === undefined || weekday === undefined) return start;
  return new Date(start).getUTCDay() === numberIn(WEEKDAYS, weekday) ? start : undefined;
}

function timeOf({ hour = '0', half, minute = '0', second = '0', fraction = '' }: Found): number | undefined {
  const isAfternoon = half?.toLowerCase() === 'pm';
  if (half && (Number(hour) > 12 || (isAfternoon && Number(hour) === 0))) return undefined;
  if (Number(minute) > 59 || Number(second) > 59) return undefined;
  const time = millisecondsOf(hourOfDay(hour, half), minute, second, fraction);
  // 24:00 is the end of the day.
  return time <= DAY ? time : undefined;
}

/** Minutes ahead of UTC, or NaN for an offset that no place has. */
function offsetOf(text: string): number {
  const [, sign, hours = '0', minutes = '0'] = /^([-+])(\d\d?)(?::?(\d\d))?$/.exec(text) ?? [];
  if (Number(hours) > WIDEST_OFFSET_HOURS) return NaN;
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) + 0;
}
