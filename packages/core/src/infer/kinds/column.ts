import type { DecimalPoint } from '../../values/cell.js';

/** Empty cells are `''`. */
export interface ColumnTexts {
  /** The name of its field. */
  readonly name: string;
  /** What numbers and dates are read from. */
  readonly texts: readonly string[];
  /** What text is read from. In a workbook, the two differ. */
  readonly shown: readonly string[];
  readonly decimalPoint: DecimalPoint;
}
