import { DAY } from '../../kinds/calendar/moment.js';
import { plainNotationOf, toWholeDigits } from '../../kinds/numeric/notation.js';
import type { Cell, TypedCell } from '../../values/cell.js';
import { Invalid } from '../../values/value.js';
import { damaged } from './damage.js';
import { numberFormat, type NumberFormat } from './number-formats.js';
import { unescapeControls } from './rich-text.js';
import type { Workbook } from './workbook.js';

/** A cell as its XML has it. */
export interface StoredCell {
  type: string | undefined;
  style: number;
  /** The text of its value, or of its inline string. */
  value: string | undefined;
  hasFormula: boolean;
}

/** The days before 1970 on which the two epochs start. That of 1900 counts a 29 February that never was. */
const [DAYS_FROM_1900, DAYS_FROM_1904] = [25_569, 24_107];
const LEAP_DAY_1900 = 60;
const YEAR_10000 = 253_402_300_800_000;
const GENERAL = numberFormat(0);

const fault = (text: string, reason: string, fix: string): TypedCell => ({
  is: 'fault',
  text,
  refusal: new Invalid(reason, fix),
});
const NO_RESULT = fault(
  '=…',
  'is a formula without a stored result',
  'Open the workbook in a spreadsheet, and save it.',
);
const TRUE: TypedCell = { is: 'boolean', value: true, text: 'TRUE' };
const FALSE: TypedCell = { is: 'boolean', value: false, text: 'FALSE' };

/** Turns the stored cells of one workbook into what sources give. */
export function cellReader(workbook: Workbook): (stored: StoredCell) => Cell {
  const formats: NumberFormat[] = [];
  const formatOf = (style: number): NumberFormat =>
    style in workbook.formats ? (formats[style] ??= numberFormat(workbook.formats[style] ?? 0)) : GENERAL;

  return ({ type = 'n', style, value, hasFormula }) => {
    const isText = type === 'str' || type === 'inlineStr';
    // Some libraries store 0 for every result, and ask to have the workbook calculated.
    const isPlaceholder = value === '0' && workbook.isUncalculated;
    if (hasFormula && (value === undefined || (value === '' && !isText) || isPlaceholder)) return NO_RESULT;
    if (!value) return '';
    if (isText) return type === 'str' ? unescapeControls(value) : value;
    if (type === 'b') return /^(1|true)$/i.test(value.trim()) ? TRUE : FALSE;
    if (type === 'e') return errorCell(value);
    if (type === 'd') return isoCell(value.trim(), formatOf(style));
    if (type !== 's') return numericCell(value.trim(), formatOf(style), workbook.startsIn1904);
    const text = workbook.sharedStrings[Number(value)];
    if (text === undefined) throw damaged('a cell names a text that is not there');
    return text;
  };
}

function errorCell(text: string): TypedCell {
  const fix = `Correct the formula. If it means "no value", set \`nullable: true, nullValues: ['${text}']\`.`;
  return fault(text, 'is an error value', fix);
}

function numericCell(stored: string, format: NumberFormat, startsIn1904: boolean): Cell {
  const isDigits = /^(0|-?[1-9]\d*)$/.test(stored);
  // Every kind reads these as it would read the number, and a string is smaller.
  if (stored === '' || (isDigits && format.shows === 'general')) return stored;
  const value = Number(stored);
  if (!Number.isFinite(value)) return fault(stored, 'is stored as a number, but is none', 'Type it again.');
  if (format.shows === 'date' || format.shows === 'time') return serialCell(value, format, startsIn1904);
  return new NumberCell(isDigits ? stored : plainNotationOf(asShown(value)), format);
}

/** Spreadsheets round a fraction to 15 digits, so that 0.1 + 0.2 is 0.3. */
function asShown(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(15));
}

/** A class, so that only the cells of text fields are formatted. */
class NumberCell {
  readonly is = 'number';

  constructor(
    readonly digits: string,
    private readonly format: NumberFormat,
  ) {}

  get percent(): string | undefined {
    return this.format.shows === 'percent'
      ? String(Number((Number(this.digits) * 100).toPrecision(15)))
      : undefined;
  }

  get text(): string {
    return this.format.show(Number(this.digits)) ?? withoutExponent(this.digits);
  }
}

function withoutExponent(digits: string): string {
  const [, sign = '', mantissa = '', exponent] = /^(-?)([\d.]+)e-(\d+)$/.exec(digits) ?? [];
  if (exponent) return `${sign}0.${'0'.repeat(Number(exponent) - 1)}${mantissa.replace('.', '')}`;
  const whole = digits.includes('e') ? toWholeDigits(digits, 0) : digits;
  return whole instanceof Invalid ? digits : whole;
}

function serialCell(serial: number, format: NumberFormat, startsIn1904: boolean): TypedCell {
  const time = Math.round(serial * DAY);
  const day = Math.floor(time / DAY);
  const epoch = startsIn1904 ? DAYS_FROM_1904 : DAYS_FROM_1900 - Number(day > 0 && day < LEAP_DAY_1900);
  const clock = time - epoch * DAY;
  // A format may show only the time of a cell that has a date too.
  const isTimeAlone = format.shows === 'time' ? day < 5 : day === 0 && !startsIn1904;
  if (time < 0 || clock >= YEAR_10000) {
    return fault(String(serial), 'is formatted as a date, but is none', 'Correct the cell, or its format.');
  }
  if (isTimeAlone) return new MomentCell(undefined, time);
  if (day === LEAP_DAY_1900 && !startsIn1904) return fault('1900-02-29', 'never was', 'Correct the date.');
  return new MomentCell(clock, undefined);
}

/** Strict files store dates as ISO text. */
function isoCell(text: string, format: NumberFormat): Cell {
  const [, date, time = '00:00'] = /^(\d{4}-\d\d-\d\d)?T?(\d\d:\d\d(?::[\d.]+)?)?Z?$/.exec(text) ?? [];
  const [hours = 0, minutes = 0, seconds = 0] = time.split(':').map(Number);
  const sinceMidnight = Math.round((hours * 3600 + minutes * 60 + seconds) * 1000);
  const day = date === undefined ? NaN : Date.parse(date);
  const hasNoDay = date === undefined || (format.shows === 'time' && date < '1900');
  if (hasNoDay) {
    return /^(\d{4}-\d\d-\d\d)?T?\d\d:/.test(text) && !/[+-]\d\d:\d\d$/.test(text)
      ? new MomentCell(undefined, sinceMidnight)
      : text;
  }
  const isRealDay = !Number.isNaN(day) && new Date(day).toISOString().startsWith(date);
  return isRealDay ? new MomentCell(day + sinceMidnight, undefined) : text;
}

class MomentCell {
  readonly is = 'moment';

  constructor(
    readonly clock: number | undefined,
    readonly time: number | undefined,
  ) {}

  /** In ISO form, since what a spreadsheet shows depends on the reader's country. */
  get text(): string {
    const [date = '', time = ''] = new Date(this.clock ?? this.time ?? 0)
      .toISOString()
      .split(/T|(?:\.000)?Z/);
    if (this.time !== undefined) {
      return String(Math.floor(this.time / 3_600_000)).padStart(2, '0') + time.slice(2);
    }
    return time === '00:00:00' ? date : `${date} ${time}`;
  }
}
