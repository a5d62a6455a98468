import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Format } from '@csv-schema/codegen';
import type { Problem } from '@csv-schema/core';

/** The `exports` of a library's package.json. */
export function exportsMap(formats: readonly Format[]): Record<string, unknown> {
  const entry = (name: string): Record<string, unknown> => {
    const inFormat = (module: string, declarations: string): Record<string, string> => ({
      types: `./dist/${name}.${declarations}`,
      default: `./dist/${name}.${module}`,
    });
    const esm = inFormat('mjs', 'd.mts');
    if (formats.every((format) => format === 'esm')) return esm;
    const commonJs = formats.includes('js') ? inFormat('js', 'd.ts') : inFormat('cjs', 'd.cts');
    return formats.includes('esm') ? { import: esm, require: commonJs } : commonJs;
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
    if (!exposed.includes('.mjs') || /\.c?js"/.test(exposed)) return undefined;
  } catch {
    return undefined;
  }
  const fix = `Set it to ${JSON.stringify(exportsMap(formats))}`;
  return { message: '`exports` does not lead to the CommonJS files', fix, location: { file } };
}
