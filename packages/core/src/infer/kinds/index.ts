import { show } from '../../diagnostics/wording.js';
import { fieldKinds } from '../../kinds/index.js';
import type { DecimalPoint } from '../../values/cell.js';
import { Invalid } from '../../values/value.js';
import type { InferredKind } from '../inferred.js';
import type { ColumnTexts } from './column.js';
import { asDate, asPackedDate, asTime } from './moments.js';
import { asNumber } from './numbers.js';
import { asText } from './texts.js';

/** `NA` is not among them: it is Namibia, North America and sodium. */
const PLACEHOLDER = /^(-+|–|—|\.\.\.?|\?|#?n\/a|null|none|nan|\\N)$/i;

/** The kind and options that fit all cells of a column. `errors` are a workbook's error values among them. */
export function inferKind(column: ColumnTexts, errors: readonly string[] = []): InferredKind {
  const { name, texts, shown, decimalPoint } = column;
  const distinct = [...new Set(texts)].filter((text) => text !== '');
  const isPlaceholder = (text: string): boolean => PLACEHOLDER.test(text) || errors.includes(text);
  const values = distinct.filter((text) => !isPlaceholder(text));
  const candidates =
    values.length === 0
      ? []
      : [
          ...asBoolean(values),
          ...asPackedDate(values, name),
          ...asNumber(values, column),
          ...asTime(values),
          ...asDate(values, decimalPoint),
        ];
  const typed = candidates.find((candidate) => readsAll(candidate, values, decimalPoint));
  const { kind, options, guesses } =
    typed ?? asText(shown.filter((text) => text !== '' && !errors.includes(text)));

  const nullValues = typed ? distinct.filter(isPlaceholder) : errors;
  if (nullValues.length > 0) {
    const guess = `${nullValues.map(show).join(' and ')} taken to mean "no value".`;
    return { kind, options: { ...options, nullable: true, nullValues }, guesses: [...guesses, guess] };
  }
  // An empty list is a list.
  const isNullable = kind !== 'list' && (texts.includes('') || texts.length === 0);
  return { kind, options: isNullable ? { ...options, nullable: true } : options, guesses };
}

function readsAll(
  { kind, options }: InferredKind,
  texts: readonly string[],
  decimalPoint: DecimalPoint,
): boolean {
  let hasComplaint = false;
  const decimal = options.decimal === '.' || options.decimal === ',' ? options.decimal : undefined;
  const parser = fieldKinds[kind].create(options, {
    decimal,
    complain: () => (hasComplaint = true),
    hide: String,
  });
  const reading = parser.reading({ texts, decimalPoint });
  if (hasComplaint || 'refusal' in reading) return false;
  const losesDigits = kind === 'number' && reading.warning !== undefined;
  return !losesDigits && texts.every((text) => !(reading.parse(text) instanceof Invalid));
}

function asBoolean(values: readonly string[]): InferredKind[] {
  const words = [...new Set(values.map((text) => text.toLowerCase()))].toSorted().join();
  // A lone NO may be Norway, and 1 and 0 may be counts.
  const isEvident = ['true', 'false', 'false,true', 'no,yes', 'n,y', 'f,t'].includes(words);
  return isEvident ? [{ kind: 'boolean', options: {}, guesses: [] }] : [];
}
