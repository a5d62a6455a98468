import type { FieldSchema } from '../schema/field-schema.js';
import type { Problem } from '../diagnostics/diagnostic.js';
import type { Problems } from '../diagnostics/problems.js';
import type { ColumnNote } from '../kinds/kind.js';
import type { Sheet } from '../sheet/sheet.js';
import type { Outcome } from '../kinds/run-parser.js';
import { Invalid, type Value } from '../values/value.js';
import { fieldTexts } from './cell-text.js';
import type { Draft } from './draft.js';

/** The values of one field in all rows. Refused cells are reported, and `undefined`. */
export async function parseField(
  field: FieldSchema,
  draft: Draft,
  problems: Problems,
): Promise<(Value | undefined)[]> {
  const report = problems.series();

  async function parseSheet(sheet: Sheet, first: number): Promise<(Value | undefined)[]> {
    const texts = field.isValid ? textsIn(sheet, field) : undefined;
    const reading = texts && field.parser.reading({ texts, decimalPoint: sheet.grid.decimalPoint });
    const remarked = ({ example, reason, fix }: ColumnNote): Problem =>
      draft.problem(first + (texts?.indexOf(example) ?? 0), field, example, reason, fix);
    if (!texts || !reading || 'refusal' in reading) {
      if (reading && 'refusal' in reading) problems.error(remarked(reading.refusal));
      return sheet.dataRows.map(() => undefined);
    }
    if (reading.warning) problems.warning(remarked(reading.warning));

    const { parse } = reading;
    const outcomes = texts.map((text) => (text === '' ? field.whenEmpty : parse(text)));
    if (outcomes.every(isValue)) return outcomes;
    const values: (Value | undefined)[] = [];
    // One by one, since `Promise.all` stalls past 2^21 items.
    for (const outcome of outcomes) {
      const value = outcome instanceof Promise ? await outcome : outcome;
      const row = first + values.length;
      const text = texts[values.length]!;
      if (value === undefined) report('', () => emptyCell(field, draft, row));
      else if (value instanceof Invalid)
        report(text, () => draft.problem(row, field, text, value.reason, value.fix));
      values.push(value instanceof Invalid ? undefined : value);
    }
    return values;
  }

  const parts: (Value | undefined)[][] = [];
  let first = 0;
  for (const sheet of draft.sheets) {
    parts.push(await parseSheet(sheet, first));
    first += sheet.dataRows.length;
  }
  return parts.length === 1 ? parts[0]! : parts.flat();
}

function isValue(outcome: Outcome | undefined): outcome is Value {
  if (typeof outcome !== 'object') return outcome !== undefined;
  return !(outcome instanceof Invalid || outcome instanceof Promise);
}

function textsIn(sheet: Sheet, field: FieldSchema): string[] | undefined {
  const columns = field.columns.map((column) => sheet.columns.get(sheet.positions.get(column) ?? -1));
  if (!columns.every((column) => column !== undefined)) return undefined;
  return fieldTexts(columns, field.options, sheet.grid.isAscii);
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
