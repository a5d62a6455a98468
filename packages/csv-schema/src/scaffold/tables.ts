import { existsSync, readFileSync } from 'node:fs';
import { basename, parse, resolve } from 'node:path';
import { checkNames } from '@csv-schema/codegen';
import type { TableOutline } from '@csv-schema/core';
import { identifierFor, inferTable, unusedName, type InferredTable } from '@csv-schema/core/infer';
import pluralize from 'pluralize';
import { prettyFindings } from '../report/pretty.js';

/** A table of a new library. */
export interface PlannedTable extends InferredTable {
  readonly name: string;
  readonly rowType: string;
  /** Relative to the library. */
  readonly path: string;
  readonly contents: string | Buffer;
}

/** What the config imports. */
const TAKEN = ['field', 'table'];
/** Row types that would hide a global from those who import them. */
const GLOBALS = /^(Array|Date|Error|Event|File|Function|Map|Number|Object|Promise|Record|Set|String|Symbol)$/;

export function sampleTable(projectName: string): PlannedTable {
  const table: InferredTable = {
    options: {},
    guesses: [],
    fields: [
      { name: 'id', kind: 'integer', column: 'id', options: { key: true }, guesses: [] },
      { name: 'name', kind: 'string', column: 'name', options: { unique: true }, guesses: [] },
      {
        name: 'status',
        kind: 'enum',
        column: 'status',
        options: { values: ['active', 'retired'], filterBy: true },
        guesses: [],
      },
    ],
  };
  const subject = projectName.replace(/^data[-_.]|[-_.]data$/, '');
  const contents = 'id,name,status\n1,First,active\n2,Second,active\n3,Third,retired\n';
  return { ...table, ...nameTable(subject, table, []), path: `data/${subject}.csv`, contents };
}

/** One table for each file. `directories` are those that the paths may be relative to, the likeliest first. */
export async function tablesFrom(
  paths: readonly string[],
  directories: readonly [string, ...string[]],
): Promise<PlannedTable[]> {
  const tables: PlannedTable[] = [];
  const fileNames = new Set<string>();
  for (const path of paths) {
    const file = directories
      .map((directory) => resolve(directory, path))
      .find((candidate) => existsSync(candidate));
    if (file === undefined) throw new Error(`There is no file ${path}. Give --from the path of a CSV file.`);
    const table = await inferTable(file);
    if ('diagnostics' in table) {
      throw new Error(
        `${basename(file)} cannot be read as a table, so nothing was created.\n\n${prettyFindings(table, { cwd: directories[0], colour: false })}`,
      );
    }
    const { name, ext } = parse(file);
    const copy = `data/${unusedName(name.replaceAll('\\', '-'), fileNames)}${ext}`;
    tables.push({ ...table, ...nameTable(name, table, tables), path: copy, contents: readFileSync(file) });
  }
  return tables;
}

/** The most natural names that are legal, and free beside the earlier tables. */
function nameTable(
  subject: string,
  table: InferredTable,
  earlier: readonly PlannedTable[],
): Pick<PlannedTable, 'name' | 'rowType'> {
  const base = identifierFor(subject, 'data');
  const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
  const singular = capitalised(base).replace(/[A-Z][a-z]+$/, (word) =>
    word === 'Data' ? word : pluralize.singular(word),
  );
  const numbered = earlier.map((_, index) => `${base}${index + 2}`);
  for (const name of [base, ...numbered, `${base}Table`].filter((candidate) => !TAKEN.includes(candidate))) {
    for (const rowType of [singular, `${capitalised(name)}Row`].filter(
      (candidate) => !GLOBALS.test(candidate),
    )) {
      const outlines = [...earlier, { ...table, name, rowType }].map(outlineOf);
      if (checkNames({ tables: outlines, values: [] }).length === 0) return { name, rowType };
    }
  }
  throw new Error(
    `The headers of ${subject} give functions with the same name. Rename its columns, and try again.`,
  );
}

function outlineOf({ name, rowType, fields }: Omit<PlannedTable, 'path' | 'contents'>): TableOutline {
  return {
    name,
    rowType,
    site: new Error(),
    indexes: [],
    intervals: [],
    load: 'eager',
    fields: fields.map((field) => ({
      name: field.name,
      kind: field.kind,
      key: field.options.key === true,
      unique: field.options.key === true || field.options.unique === true,
      filterBy: field.options.filterBy === true,
      itemKind: field.kind,
      range: false,
      prefix: false,
      ignoreAccents: false,
      composed: false,
      ignoreCase: false,
      description: undefined,
    })),
  };
}
