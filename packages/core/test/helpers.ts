import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { expect } from 'vitest';
import { table } from '../src/builders/index.js';
import { compile } from '../src/compile/compile.js';

export async function withFiles(files, action) {
  const directory = mkdtempSync(join(tmpdir(), 'csv-schema-'));
  try {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(directory, name)), { recursive: true });
      writeFileSync(join(directory, name), content);
    }
    return await action(directory);
  } finally {
    rmSync(directory, { recursive: true });
  }
}

/** Compiles a config's exports. Each problem is also given as one line: `t.csv:2:1 message | fix`. */
export function compileIn(directory, exports, env = {}) {
  const host = {
    configFile: join(directory, 'config.ts'),
    env,
    directoryOf: () => directory,
    locate: () => undefined,
  };
  return compile(exports, host).then((result) => {
    const lines = (severity) =>
      result.diagnostics
        .filter((diagnostic) => diagnostic.severity === severity)
        .map(
          ({ location: { file, line, column }, message, fix }) =>
            `${[basename(file), line, column].filter(Boolean).join(':')} ${message} | ${fix}`,
        );
    const rowsOf = ({ count, fields }) =>
      Array.from({ length: count }, (_, row) =>
        Object.fromEntries(fields.map(({ name, values }) => [name, values[row]])),
      );
    const { tables = [], values = [] } = result.library ?? {};
    const exported = Object.fromEntries([
      ...tables.map((next) => [next.name, rowsOf(next)]),
      ...values.map(({ name, value }) => [name, value]),
    ]);
    return { ...result, errors: lines('error'), warnings: lines('warning'), exported };
  });
}

export const compileFiles = (exports, files = {}, env = {}) =>
  withFiles(files, (directory) => compileIn(directory, exports, env));

/** Compiles the one table `t` from `t.csv`. */
export const compileCsv = (csv, fields, options = {}) =>
  compileFiles({ t: table({ path: 't.csv', fields, ...options }) }, { 't.csv': csv });

export async function rowsOf(csv, fields, options = {}) {
  const { errors, exported } = await compileCsv(csv, fields, options);
  expect(errors).toEqual([]);
  return exported.t;
}

/** A file whose second column, `v`, holds `cells`. */
export function columnCsv(cells, separator = ',') {
  return [`n${separator}v`, ...cells.map((cell) => `1${separator}"${cell.replaceAll('"', '""')}"`)].join(
    '\n',
  );
}

export const valuesOf = async (cells, v, separator = ',') =>
  (await rowsOf(columnCsv(cells, separator), { v })).map((row) => row.v);

/** Expects exactly these errors, in this order. */
export async function expectErrors(compiling, ...patterns) {
  const { errors, library } = await compiling;
  expect(errors).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
  expect(library).toBeUndefined();
}
