import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ancestorsOf } from '../paths.js';

/** The `paths` and export conditions under which the editor resolves a config's imports. */
export async function resolutionSettings(
  directory: string,
): Promise<{ tsconfig?: string; conditions: string[] }> {
  const tsconfig = ancestorsOf(directory)
    .flatMap((folder) => [join(folder, 'tsconfig.json'), join(folder, 'tsconfig.base.json')])
    .find((file) => existsSync(file));
  if (tsconfig === undefined) return { conditions: [] };
  try {
    const { parseTsconfig } = await import('get-tsconfig');
    return { tsconfig, conditions: parseTsconfig(tsconfig).compilerOptions?.customConditions ?? [] };
  } catch {
    // The bundler reports what is wrong with the file, if it matters.
    return { tsconfig, conditions: [] };
  }
}
