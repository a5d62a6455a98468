import { isAscii } from 'node:buffer';
import type { FieldSchema } from '../config/field-schema.js';
import type { Problem } from '../diagnostics/diagnostic.js';
import type { Problems } from '../diagnostics/problems.js';
import type { Remark } from '../kinds/kind.js';
import type { Sheet } from '../read/sheet.js';
import type { Outcome } from '../values/validate.js';
import { Invalid, type Value } from '../values/value.js';
import { fieldTexts } from './cell-text.js';
import type { Draft } from './draft.js';

type Settled = Value | Invalid | undefined;

/** The values of one field in all rows. Refused cells are reported, and `undefined`. */
export async function parseField(
  field: FieldSchema,
  draft: Draft,
  problems: Problems,
): Promise<(Value | undefined)[]> {
  const values: (Value | undefined)[] = [];
  const report = problems.series();

  for (const sheet of draft.sheets) {
    const first = values.length;
    const texts = field.sound ? textsIn(sheet, field) : undefined;
    const reading =
      texts && field.parser.reading({ texts, commaSeparated: sheet.rows.options.separator === ',' });
    const remarked = ({ example, reason, fix }: Remark): Problem =>
      draft.problem(first + (texts?.indexOf(example) ?? 0), field, example, reason, fix);
    if (!texts || !reading || 'refusal' in reading) {
      if (reading && 'refusal' in reading) problems.error(remarked(reading.refusal));
      sheet.dataRows.forEach(() => values.push(undefined));
      continue;
    }
    if (reading.warning) problems.warning(remarked(reading.warning));

    const outcomes = await parseAll(texts, reading.parse, field.whenEmpty);
    outcomes.forEach((value, at) => {
      const text = texts[at]!;
      if (value === undefined) report('', () => emptyCell(field, draft, first + at));
      else if (value instanceof Invalid)
        report(text, () => draft.problem(first + at, field, text, value.reason, value.fix));
      values.push(value instanceof Invalid ? undefined : value);
    });
  }
  return values;
}

/** Stays out of an async function, whose loops are slow, unless a parser is asynchronous. */
function parseAll(
  texts: readonly string[],
  parse: (text: string) => Outcome,
  whenEmpty: Value | undefined,
): Settled[] | Promise<Settled[]> {
  const outcomes = texts.map((text) => (text === '' ? whenEmpty : parse(text)));
  return outcomes.every(isSettled) ? outcomes : Promise.all(outcomes);
}

function isSettled(outcome: Outcome | undefined): outcome is Settled {
  return typeof outcome !== 'object' || !(outcome instanceof Promise);
}

function textsIn(sheet: Sheet, field: FieldSchema): string[] | undefined {
  const columns = field.columns.map((column) => sheet.columns.get(sheet.positions.get(column) ?? -1));
  if (!columns.every((column) => column !== undefined)) return undefined;
  return fieldTexts(columns, field.options, isAscii(sheet.rows.source.bytes));
}

function emptyCell(field: FieldSchema, draft: Draft, row: number): Problem {
  const { key } = field.options;
  return {
    message: `${field.name}: the ${key ? 'key' : 'cell'} is empty`,
    fix: key
      ? 'Fill it in, or delete the row.'
      : 'Fill it in, or give the field `nullable: true` or a `default`.',
    location: draft.locate(row, field),
    field: field.name,
    value: '',
  };
}
