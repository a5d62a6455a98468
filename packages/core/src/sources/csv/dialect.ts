/** How the text of a file is cut into rows and cells. */
export interface Dialect {
  readonly separator: string;
  readonly comment: string | undefined;
  /** The offset at which rows may begin. */
  readonly start: number;
}

export const SEPARATORS: readonly string[] = [',', ';', '\t', '|'];
