import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { configOf } from './config.js';
import { generateRows, people, toCsv } from './datasets.js';
import { CLI, runNode, workFolder } from './processes.js';

/** The gzipped bytes of a minified bundle of three people, with a unique lookup or a filter for each field. */
export function measureSmallBundle(): number {
  const folder = workFolder('small', {
    'data.csv': toCsv(people, generateRows(people, 3)),
    'csv-schema.config.ts': configOf({
      ...people,
      columns: people.columns.map((column) => ({ ...column, range: false })),
    }),
  });
  runNode([CLI, 'build'], folder);
  const { outputFiles } = buildSync({
    absWorkingDir: folder,
    entryPoints: ['dist/index.mjs'],
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return gzipSync(outputFiles[0]?.contents ?? '').length;
}
