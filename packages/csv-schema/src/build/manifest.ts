import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Format } from '@csv-schema/codegen';
import type { Problem } from '@csv-schema/core';

/** The `exports` of a library's package.json. */
export function exportsMap(formats: readonly Format[]): Record<string, unknown> {
  const entry = (name: string): Record<string, unknown> => {
    const esm = { types: `./dist/${name}.d.mts`, default: `./dist/${name}.mjs` };
    const cjs = { types: `./dist/${name}.d.cts`, default: `./dist/${name}.cjs` };
    if (!formats.includes('cjs')) return esm;
    return formats.includes('esm') ? { import: esm, require: cjs } : cjs;
  };
  return {
    '.': entry('index'),
    './config': './csv-schema.config.ts',
    './package.json': './package.json',
    './*': entry('*'),
  };
}

/** Building CommonJS is no use while package.json sends every consumer to the ES modules. */
export function unexposedFormat(directory: string, formats: readonly Format[]): Problem | undefined {
  const file = join(directory, 'package.json');
  if (!formats.includes('cjs')) return undefined;
  try {
    const exposed = JSON.stringify(JSON.parse(readFileSync(file, 'utf8')).exports ?? '');
    if (!exposed.includes('.mjs') || exposed.includes('.cjs')) return undefined;
  } catch {
    return undefined;
  }
  const fix = `Set it to ${JSON.stringify(exportsMap(formats))}`;
  return { message: '`exports` does not lead to the CommonJS files', fix, location: { file } };
}
