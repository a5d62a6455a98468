/** What a source gives for one column of one row. */
export type Cell = string;

export function textOf(cell: Cell | undefined): string {
  return cell ?? '';
}

/** What the source says about a number such as 1.500: whether its point is a decimal point. */
export type DecimalPoint = 'likely' | 'unknown';
