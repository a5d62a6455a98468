import { lookupOf, type Column, type Dataset } from './datasets.js';
import { CLI } from './processes.js';

export type ContenderId = 'csv-schema' | 'dsv' | 'json' | 'bare-json' | 'udsv' | 'sqlite';

/** One way of shipping a table. Its entry exports `t`, with the functions that csv-schema would give. */
export interface Contender {
  readonly id: ContenderId;
  readonly label: string;
  /** Source files, written beside data.csv and data.json. */
  files(dataset: Dataset): Record<string, string>;
  /** The arguments of the Node process that builds it, if it has a build. */
  readonly build?: readonly string[];
  readonly entry: string;
  /** The file that holds the data. */
  readonly shipped: string;
  readonly mostRows?: number;
}

/** The function that a careful developer writes to type a row of text. `cell` is the code that reads a column. */
function converter({ columns }: Dataset, cell: (name: string) => string): string {
  const value = ({ name, kind, nullable }: Column): string => {
    const text = cell(name);
    const date = `${text}.slice(6) + '-' + ${text}.slice(0, 2) + '-' + ${text}.slice(3, 5)`;
    const typed = kind === 'integer' || kind === 'number' ? `Number(${text})` : kind === 'date' ? date : text;
    return `${name}: ${nullable ? `${text} ? ${typed} : null` : typed}`;
  };
  return `(row) => ({ ${columns.map(value).join(', ')} })`;
}

/** Code that indexes `rows` in one Map for each lookup. */
function withMaps({ columns }: Dataset): string {
  const indexed = columns.filter(({ index }) => index);
  const fill = ({ name, index }: Column): string =>
    index === 'filterBy'
      ? `{ const group = ${name}Map.get(row.${name}); if (group) group.push(row); else ${name}Map.set(row.${name}, [row]); }`
      : `if (row.${name} !== null) ${name}Map.set(row.${name}, row);`;
  const lookup = (column: Column): string =>
    `${lookupOf(column)}: (value) => ${column.name}Map.get(value)${column.index === 'filterBy' ? ' ?? []' : ''}`;
  return `${indexed.map(({ name }) => `const ${name}Map = new Map();`).join('\n')}
    for (const row of rows) { ${indexed.map(fill).join('\n')} }
    export const t = { getAll: () => rows, ${indexed.map(lookup).join(', ')} };`;
}

const read = (file: string): string => `import { readFileSync } from 'node:fs';
  const text = readFileSync(new URL('${file}', import.meta.url), 'utf8');`;

export function configOf({ columns }: Dataset): string {
  const declare = ({ name, kind, index, nullable }: Column): string => {
    const options = {
      ...(index && { [index]: true }),
      nullable,
      format: kind === 'date' ? 'MM/dd/yyyy' : undefined,
    };
    return `${name}: field.${kind}('${name}', ${JSON.stringify(options)})`;
  };
  return `import { field, table } from 'csv-schema';
    export const t = table({ path: 'data.csv', fields: { ${columns.map(declare).join(',\n')} } });`;
}

export const contenders: readonly Contender[] = [
  {
    id: 'csv-schema',
    label: 'csv-schema',
    files: (dataset) => ({ 'csv-schema.config.ts': configOf(dataset) }),
    build: [CLI, 'build'],
    entry: 'dist/index.mjs',
    shipped: 'dist/t.mjs',
  },
  {
    id: 'dsv',
    label: 'rollup + plugin-dsv + Maps',
    files: (dataset) => ({
      'dsv-source.js': `import rows from './data.csv'; ${withMaps(dataset)}`,
      'dsv-build.js': `import dsv from '@rollup/plugin-dsv'; import { rollup } from 'rollup';
        const bundle = await rollup({ input: 'dsv-source.js', plugins: [dsv({ processRow: ${converter(dataset, (name) => `row.${name}`)} })] });
        await bundle.write({ file: 'dsv.js' });`,
    }),
    build: ['dsv-build.js'],
    entry: 'dsv.js',
    shipped: 'dsv.js',
    mostRows: 100_000,
  },
  {
    id: 'json',
    label: 'JSON file + Maps',
    files: (dataset) => ({
      'json.js': `${read('data.json')} const rows = JSON.parse(text); ${withMaps(dataset)}`,
    }),
    entry: 'json.js',
    shipped: 'data.json',
  },
  {
    id: 'bare-json',
    label: 'JSON file, scanned',
    files: ({ columns }) => {
      const scan = (column: Column): string =>
        `${lookupOf(column)}: (value) => rows.${column.index === 'filterBy' ? 'filter' : 'find'}((row) => row.${column.name} === value)`;
      return {
        'bare-json.js': `${read('data.json')} const rows = JSON.parse(text); export const t = { getAll: () => rows, ${columns.map(scan).join()} };`,
      };
    },
    entry: 'bare-json.js',
    shipped: 'data.json',
  },
  {
    id: 'udsv',
    label: 'uDSV at run time + Maps',
    files: (dataset) => {
      const cell = (name: string): string =>
        `row[${dataset.columns.findIndex((column) => column.name === name)}]`;
      return {
        'udsv.js': `import { inferSchema, initParser } from 'udsv'; ${read('data.csv')}
          const rows = initParser(inferSchema(text)).stringArrs(text).map(${converter(dataset, cell)}); ${withMaps(dataset)}`,
      };
    },
    entry: 'udsv.js',
    shipped: 'data.csv',
  },
  {
    id: 'sqlite',
    label: 'better-sqlite3',
    files: ({ columns }) => {
      const definition = ({ name, kind, index }: Column): string =>
        `"${name}" ${kind === 'integer' ? 'INTEGER' : kind === 'number' ? 'REAL' : 'TEXT'}${index === 'key' ? ' PRIMARY KEY' : ''}`;
      const indexes = columns
        .filter(({ index }) => index && index !== 'key')
        .map(({ name }) => `CREATE INDEX by_${name} ON t ("${name}");`);
      const lookup = (column: Column): string =>
        `${lookupOf(column)}: ((query) => (value) => query.${column.index === 'filterBy' ? 'all' : 'get'}(value))(db.prepare('SELECT * FROM t WHERE "${column.name}" = ?'))`;
      return {
        'sqlite-build.js': `import { rmSync } from 'node:fs'; import Database from 'better-sqlite3'; ${read('data.json')}
          rmSync('data.db', { force: true });
          const db = new Database('data.db').exec('CREATE TABLE t (${columns.map(definition).join()})');
          const insert = db.prepare('INSERT INTO t VALUES (${columns.map(({ name }) => `@${name}`).join()})');
          db.transaction(() => JSON.parse(text).forEach((row) => insert.run(row)))();
          db.exec('${indexes.join('')}');`,
        'sqlite.js': `import Database from 'better-sqlite3'; const db = new Database('data.db', { readonly: true });
          export const t = { getAll: () => db.prepare('SELECT * FROM t').all(), ${columns
            .filter(({ index }) => index)
            .map(lookup)
            .join()} };`,
      };
    },
    build: ['sqlite-build.js'],
    entry: 'sqlite.js',
    shipped: 'data.db',
  },
];
