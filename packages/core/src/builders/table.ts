import type { Field, Table, ValueOf } from './definitions.js';
import type { ColumnName, TextOptions } from './field-options.js';

export type Fields = Readonly<Record<string, Field>>;

export type RowOf<F extends Fields> = { readonly [Name in keyof F]: ValueOf<F[Name]> };

/** The trimmed cells of a row, by header or by position from 1. */
export type Cells = Readonly<Record<ColumnName, string>>;

export interface IndexOptions<Name = string> {
  /** The fields whose values find a row together. */
  readonly fields: readonly Name[];
  /** Gives `byAAndB`; without it, `filterByAAndB`. A row with a null part is left out of a unique index. */
  readonly unique?: boolean;
}

/** How a file is laid out. */
export interface FileOptions {
  /** `false`: there is no header row, and fields name columns by number. Default `true`. */
  readonly headers?: boolean;
  /** Any one character. Default: detected among `,` `;` tab and `|`. */
  readonly separator?: string;
  /** A WHATWG label such as `windows-1252` or `shift_jis`. Default: UTF-8 or UTF-16, detected. */
  readonly encoding?: string;
  /** How many lines to drop from the top. */
  readonly skipLines?: number;
  /** A prefix that marks whole-line comments. */
  readonly comment?: string;
  /** Return `true` to drop a row before any of it is parsed. */
  readonly skipRow?: (cells: Cells) => boolean;
  /** Read the missing cells at the end of a short row as empty. */
  readonly ragged?: boolean;
}

export interface TableSettings<F extends Fields = Fields> extends FileOptions, TextOptions {
  /** Row property name → field. Columns without a field are left out. */
  readonly fields: F;
  /** Name of the row type, and prefix of its enum types. Default for `people`: `PeopleRow`, `PeopleGender`. */
  readonly rowType?: string;
  /** Drop a row whose fields all equal an earlier row's. */
  readonly dedupe?: boolean;
  /** Accept a table without rows. */
  readonly allowEmpty?: boolean;
  /** Lookups by several fields. */
  readonly indexes?: readonly IndexOptions<NoInfer<keyof F & string>>[];
  /** Return a message to fail the build at this row. */
  readonly check?: (row: NoInfer<RowOf<F>>) => string | undefined;
}

export type TableSource =
  | {
      /** A file or a list of files, relative to the config. */
      readonly path: string | readonly string[];
      readonly data?: undefined;
    }
  | {
      /** The CSV itself. */
      readonly data: string;
      readonly path?: undefined;
    };

export type TableOptions<F extends Fields = Fields> = TableSettings<F> & TableSource;

/** Declares a table. Export it to put it in the library. */
export function table<F extends Fields>(options: TableOptions<F>): Table<RowOf<F>> {
  return { csvSchema: 'table', site: new Error(), options };
}
