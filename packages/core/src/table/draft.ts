import type { FieldSchema } from '../schema/field-schema.js';
import type { Location, Problem } from '../diagnostics/diagnostic.js';
import { shorten, show } from '../diagnostics/wording.js';
import type { Sheet } from '../sheet/sheet.js';
import { fingerprint, isPrimitive, type Value } from '../values/value.js';

export interface DraftColumn {
  readonly field: FieldSchema;
  /** One value a row, in file order; `undefined` where the cell was refused. */
  readonly values: (Value | undefined)[];
  /** An enum's values, once they are known. */
  members?: readonly string[];
}

/** A table while it is checked. Rows are numbered in file order, through all its files. */
export class Draft {
  readonly columns: DraftColumn[] = [];
  /** The rows that stay, in the table's order. */
  order: number[];

  constructor(readonly sheets: readonly Sheet[]) {
    const count = sheets.reduce((sum, sheet) => sum + sheet.dataRows.length, 0);
    this.order = [];
    for (let row = 0; row < count; row++) this.order.push(row);
  }

  column(name: string): DraftColumn | undefined {
    return this.columns.find(({ field }) => field.name === name);
  }

  /** Whether no cell of the row was refused. */
  isWhole(row: number): boolean {
    return this.columns.every(({ values }) => values[row] !== undefined);
  }

  /** The place of a field's cell, or of the whole row. */
  locate(row: number, field?: FieldSchema): Location {
    let rest = row;
    for (const { grid, dataRows, positions } of this.sheets) {
      const dataRow = dataRows[rest];
      if (dataRow !== undefined) return grid.locate(dataRow, positions.get(field?.columns[0] ?? 0));
      rest -= dataRows.length;
    }
    throw new RangeError(`The table has no row ${row}`);
  }

  /** A problem with one value. `reason` continues a sentence whose subject is the value. */
  problem(row: number, field: FieldSchema, value: Value | undefined, reason: string, fix: string): Problem {
    return {
      message: `${field.name}: ${show(value)} ${reason}`,
      fix,
      location: this.locate(row, field),
      field: field.name,
      value: shorten(isPrimitive(value) ? String(value) : fingerprint(value), 1000),
    };
  }
}
