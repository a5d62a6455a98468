import { show } from '../../diagnostics/wording.js';
import { Invalid, type Value } from '../../values/value.js';
import type { ColumnSample, Reading, ColumnNote } from '../kind.js';
import { toPlainNotation, type DecimalMark } from './notation.js';

export interface NumericKind {
  /** Whether a fraction is an error, which makes `1,000` in a comma-separated file a thousand. */
  readonly whole: boolean;
  readonly decimal: DecimalMark | undefined;
  readonly convert: (plain: string) => Value | Invalid;
}

const DIGITS = /^-?\d+$/;
const MARK_NAMES = { '.': 'decimal point', ',': 'decimal comma' };
const otherMark = (mark: DecimalMark): DecimalMark => (mark === '.' ? ',' : '.');

/** Reads all numbers of a column with one decimal mark: the declared one, or the only one that the data allows. */
export function numericReading(column: ColumnSample, kind: NumericKind): Reading {
  const mark = kind.decimal ?? detectDecimalMark(column, kind.whole);
  if (typeof mark !== 'string') return { refusal: mark };
  const refusal = kind.decimal && contradiction(column.texts, kind.decimal);
  if (refusal) return { refusal };

  const noun = kind.whole ? 'an integer' : 'a number';
  const malformed = new Invalid(
    `is not ${noun}`,
    'Write digits, without a unit or other text. If this text means "no value", list it in `nullValues`.',
  );
  const otherNotation = new Invalid(
    `is not ${noun} with a ${MARK_NAMES[mark]}, which this column uses`,
    'Write the whole column in one notation, and name its mark in `decimal`.',
  );
  return {
    parse(text) {
      const plain = DIGITS.test(text) ? text : toPlainNotation(text, mark);
      if (plain !== undefined) return kind.convert(plain);
      return toPlainNotation(text, otherMark(mark)) === undefined ? malformed : otherNotation;
    },
  };
}

/** The mark that the cells prove, or why they prove none. */
export function detectDecimalMark(
  { texts, decimalPoint }: ColumnSample,
  whole: boolean,
): DecimalMark | ColumnNote {
  const proof: Partial<Record<DecimalMark, string>> = {};
  let undecided: string | undefined;
  for (const text of texts) {
    if (!text.includes(',') && !text.includes('.')) continue;
    const asPoint = toPlainNotation(text, '.') !== undefined;
    const asComma = toPlainNotation(text, ',') !== undefined;
    if (asPoint && (!asComma || (decimalPoint === 'likely' && (whole || text.includes('.')))))
      proof['.'] ??= text;
    else if (asPoint) undecided ??= text;
    else if (asComma) proof[','] ??= text;
  }
  const { '.': point, ',': comma } = proof;
  if (point !== undefined && comma !== undefined) {
    const [first, example] = texts.indexOf(point) < texts.indexOf(comma) ? [point, comma] : [comma, point];
    return {
      example,
      reason: `and ${show(first)} use different decimal marks`,
      fix: "Write the whole column in one notation. Set `decimal: '.'` or `decimal: ','` to list the cells that differ.",
    };
  }
  if (comma !== undefined) return ',';
  if (point !== undefined || undecided === undefined) return '.';
  return {
    example: undecided,
    reason: `could be ${Number(toPlainNotation(undecided, '.'))} or ${Number(toPlainNotation(undecided, ','))}, and no cell of the column settles it`,
    fix: "Set `decimal: '.'` for the first reading or `decimal: ','` for the second.",
  };
}

/** One message instead of many, when several cells need the other mark and none needs the declared one. */
function contradiction(texts: readonly string[], declared: DecimalMark): ColumnNote | undefined {
  const other = otherMark(declared);
  const needing = (mark: DecimalMark) => (text: string) =>
    !DIGITS.test(text) &&
    !toPlainNotation(text, otherMark(mark)) &&
    toPlainNotation(text, mark) !== undefined;
  const [example, ...more] = texts.filter(needing(other));
  if (example === undefined || more.length < 2 || texts.some(needing(declared))) return undefined;
  return {
    example,
    reason: `has a ${MARK_NAMES[other]}, like the rest of its column, but \`decimal\` is '${declared}'`,
    fix: `Set \`decimal: '${other}'\`.`,
  };
}
