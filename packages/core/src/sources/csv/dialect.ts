/** How the text of a file is cut into rows and cells. */
export interface Dialect {
  readonly separator: string;
  readonly quote: string | false;
  /** Whether `\"` and `\\` stand for one character inside quotes. */
  readonly hasEscapes: boolean;
  readonly comment: string | undefined;
  /** The offset at which rows may begin. */
  readonly start: number;
  /** The offset of the one comment that is a row after all: the header. */
  readonly commentedHeader?: number;
}

export const SEPARATORS: readonly string[] = [',', ';', '\t', '|'];
