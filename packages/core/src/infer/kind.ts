import { show } from '../diagnostics/wording.js';
import { detectStyle } from '../kinds/calendar/detect.js';
import { patternFor } from '../kinds/calendar/styles.js';
import { fieldKinds } from '../kinds/index.js';
import { toPlainNotation } from '../kinds/numeric/notation.js';
import { detectDecimalMark } from '../kinds/numeric/reading.js';
import { compareText } from '../rules/compare.js';
import { Invalid } from '../values/value.js';
import type { InferredKind } from './inferred.js';

/** `NA` is not among them: it is Namibia, North America and sodium. */
const PLACEHOLDER = /^(-+|–|—|\.\.\.?|\?|#?n\/a|null|none|nan|\\N)$/i;
/** Digits that are no quantity: a leading zero or plus, an exponent as in 0E9, groups as in a phone number. */
const CODE = /^\+|^-?0\d|^[^.,]*e\d|^[^.,]* [^.,]*$|[.,]$/i;
const CODE_NAME = /zip|postal|postcode|phone|fax|isbn|barcode|version|^(ean|upc|gtin)/i;
const MOST_ENUM_VALUES = 20;
const LONGEST_ENUM_VALUE = 40;

/** The kind and options that fit all cells of a column. Empty cells are `''`. */
export function inferKind(texts: readonly string[], name: string, separator: string): InferredKind {
  const distinct = [...new Set(texts)].filter((text) => text !== '');
  const nullValues = distinct.filter((text) => PLACEHOLDER.test(text));
  const values = distinct.filter((text) => !PLACEHOLDER.test(text));
  const candidates =
    values.length === 0
      ? []
      : [...asBoolean(values), ...asNumber(values, name, separator), ...asDate(values, separator)];
  const typed = candidates.find((candidate) => readsAll(candidate, values, separator));
  const isNullable = texts.includes('') || texts.length === 0;

  if (typed && nullValues.length > 0) {
    const guess = `${nullValues.map(show).join(' and ')} taken to mean "no value".`;
    return {
      ...typed,
      options: { ...typed.options, nullable: true, nullValues },
      guesses: [...typed.guesses, guess],
    };
  }
  const { kind, options, guesses } = typed ?? asText(distinct, texts.filter((text) => text !== '').length);
  return { kind, options: isNullable ? { ...options, nullable: true } : options, guesses };
}

function readsAll({ kind, options }: InferredKind, texts: readonly string[], separator: string): boolean {
  let isSound = true;
  const decimal = options.decimal === '.' || options.decimal === ',' ? options.decimal : undefined;
  const parser = fieldKinds[kind].create(options, {
    decimal,
    complain: () => (isSound = false),
    hide: String,
  });
  const reading = parser.reading({ texts, decimalPoint: separator === ',' ? 'likely' : 'unknown' });
  return isSound && 'parse' in reading && texts.every((text) => !(reading.parse(text) instanceof Invalid));
}

function asBoolean(values: readonly string[]): InferredKind[] {
  const words = [...new Set(values.map((text) => text.toLowerCase()))].toSorted().join();
  // A lone NO may be Norway, and 1 and 0 may be counts.
  const isEvident = ['true', 'false', 'false,true', 'no,yes', 'n,y', 'f,t'].includes(words);
  return isEvident ? [{ kind: 'boolean', options: {}, guesses: [] }] : [];
}

function asNumber(values: readonly string[], name: string, separator: string): InferredKind[] {
  if (CODE_NAME.test(name) || values.some((text) => CODE.test(text))) return [];
  const detected = detectDecimalMark(
    { texts: values, decimalPoint: separator === ',' ? 'likely' : 'unknown' },
    false,
  );
  const decimal = typeof detected === 'string' ? detected : separator === ';' ? ',' : '.';
  // In a comma-separated file, a few cells like "2,2" among plain integers are lists.
  const withComma = values.filter((text) => text.includes(',')).length;
  if (decimal === ',' && separator === ',' && withComma * 2 <= values.length + 1) return [];
  const example = typeof detected === 'string' ? values.find((text) => text.includes(',')) : detected.example;
  const isGuess = typeof detected !== 'string' || (decimal === ',' && separator === ',');
  const guesses =
    isGuess && example
      ? [`${show(example)} is read as ${Number(toPlainNotation(example, decimal))}; check \`decimal\`.`]
      : [];
  const options: InferredKind['options'] = decimal === ',' || example !== undefined ? { decimal } : {};
  const isWhole = values.every((text) => !text.includes(decimal) && !/e/i.test(text));
  return (isWhole ? (['integer', 'bigint'] as const) : (['number'] as const)).map((kind) => ({
    kind,
    options,
    guesses,
  }));
}

function asDate(values: readonly string[], separator: string): InferredKind[] {
  if (!values.every((text) => /\d{4}/.test(text) && /\D/.test(text))) return [];
  const detection = detectStyle(values);
  const example = 'refusal' in detection ? detection.refusal.example : '';
  const order = separator === ',' && example.includes('/') ? 'monthFirst' : 'dayFirst';
  const format = 'refusal' in detection ? patternFor(example, order) : detection.format;
  const options: InferredKind['options'] = format === undefined ? {} : { format };
  const guesses = example
    ? [`${show(example)} is read with the ${order === 'dayFirst' ? 'day' : 'month'} first; check \`format\`.`]
    : [];
  if (!values.some((text) => text.includes(':'))) return [{ kind: 'date', options, guesses }];
  const lacksOffset = values.some((text) => !/(Z|UTC|GMT|:\d\d(\.\d+)? ?[-+]\d\d(:?\d\d)?)$/i.test(text));
  const zone = lacksOffset
    ? ['times without an offset are taken as UTC; if they are local, set `timeZone`.']
    : [];
  return [{ kind: 'dateTime', options, guesses: [...guesses, ...zone] }];
}

function asText(distinct: readonly string[], filled: number): InferredKind {
  const isFew = distinct.length > 1 && distinct.length <= MOST_ENUM_VALUES && distinct.length * 2 <= filled;
  const areWords = distinct.every(
    (text) => text.length <= LONGEST_ENUM_VALUE && /\p{L}/u.test(text) && !/^\d/.test(text),
  );
  if (isFew && areWords) {
    const guesses = ['the values are those in the file; any other will fail the build.'];
    return { kind: 'enum', options: { values: distinct.toSorted(compareText), filterBy: true }, guesses };
  }
  return {
    kind: 'string',
    options: {},
    guesses: distinct.length === 0 ? ['the column is empty, so its kind is unknown.'] : [],
  };
}
