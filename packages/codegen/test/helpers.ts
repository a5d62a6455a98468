import { compileFunction } from 'node:vm';
import { compile } from '@csv-schema/core/compile';
import { expect } from 'vitest';
import { checkNames } from '../src/check-names.js';
import { emit } from '../src/emit.js';

const host = {
  configFile: '/config.ts',
  env: { SETTING: 'a' },
  directoryOf: () => '/',
  locate: () => undefined,
};

export const compileExports = (exports) => compile(exports, host, { checkNames });

export async function compiled(exports) {
  const { library, diagnostics } = await compileExports(exports);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return library;
}

/** Runs the CommonJS output anew, so that its indexes are cold. */
export function load(library, beforeEachModule = () => {}) {
  const files = emit(library, ['cjs']);
  const modules = new Map();
  const require = (path) => {
    beforeEachModule(path, files.get(path.slice(2)));
    if (!modules.has(path)) {
      compileFunction(files.get(path.slice(2)), ['exports', 'require'])(
        modules.set(path, {}).get(path),
        require,
      );
    }
    return modules.get(path);
  };
  return require('./index.cjs');
}

export const toCsv = (rows) =>
  rows.map((cells) => cells.map((cell) => `"${String(cell).replaceAll('"', '""')}"`).join()).join('\n');

export const LOADS = ['eager', 'onDemand'];

export function compare(a, b) {
  return typeof a === 'string' ? Buffer.compare(Buffer.from(a), Buffer.from(b)) : a < b ? -1 : Number(a > b);
}
