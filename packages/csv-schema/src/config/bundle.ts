import { createRequire } from 'node:module';
import { basename, dirname, join, resolve } from 'node:path';
import { excerptOf, messageOf, type Problem } from '@csv-schema/core';
import type { BuildFailure, Message } from 'esbuild';
import { MODULE_PLACES, resolver, SUPPLIED, type Imports } from './resolver.js';
import { resolutionSettings } from './tsconfig.js';

/** A config and the workspace code that it imports, as one module that has not been run. */
export interface Bundle {
  readonly configFile: string;
  readonly imports: Imports;
  readonly code: string;
  readonly sourceMap: string;
  /** Why there is no code. */
  readonly problems: readonly Problem[];
}

type Fault = Pick<Message, 'text' | 'location'>;

const LONGEST_EXIT_MS = 200;

// Importing it as a module takes twice as long.
const esbuild: typeof import('esbuild') = createRequire(import.meta.url)('esbuild');

/** Bundling, rather than importing, gives the exact list of modules, and fresh ones on every rebuild. */
export async function bundleConfig(configFile: string): Promise<Bundle> {
  const directory = dirname(configFile);
  const imports: Imports = { modules: new Set([configFile]), packages: new Map(), unresolved: new Set() };
  const refused = (faults: readonly Fault[]): Bundle => {
    const problems = faults.map((fault) => toProblem(fault, configFile));
    return { configFile, imports, code: '', sourceMap: '', problems };
  };
  try {
    const { outputFiles, warnings } = await esbuild.build({
      ...(await resolutionSettings(directory)),
      entryPoints: [configFile],
      absWorkingDir: directory,
      outfile: join(directory, 'bundle.mjs'),
      write: false,
      bundle: true,
      format: 'esm',
      platform: 'node',
      target: `node${process.versions.node}`,
      sourcemap: 'external',
      sourcesContent: false,
      ignoreAnnotations: true,
      logLevel: 'silent',
      define: {
        ...MODULE_PLACES,
        process: `${SUPPLIED}.process`,
        'globalThis.process': `${SUPPLIED}.process`,
      },
      plugins: [resolver(imports)],
    });
    const repeats = warnings.filter((warning) => isRepeatedName(warning, directory, imports));
    if (repeats.length > 0) return refused(repeats);
    const textOf = (extension: string): string =>
      outputFiles.find(({ path }) => path.endsWith(extension))?.text ?? '';
    return { configFile, imports, code: textOf('.mjs'), sourceMap: textOf('.map'), problems: [] };
  } catch (error) {
    return refused(isBuildFailure(error) ? error.errors : [{ text: messageOf(error), location: null }]);
  }
}

/**
 * Ends esbuild's child process, and sees it exit. Left as an orphan, it is a zombie until the system collects it,
 * and Nx waits seconds for that at the end of a batch. A later bundle starts it again.
 */
export async function stopBundler(): Promise<void> {
  // esbuild does not give out the process. Windows has neither the signal nor zombies.
  const exited = new Promise<void>((done) => {
    const finish = (): void => {
      clearTimeout(timer);
      process.off('SIGCHLD', finish);
      setImmediate(done);
    };
    const timer = setTimeout(finish, LONGEST_EXIT_MS);
    process.on('SIGCHLD', finish);
  });
  await esbuild.stop();
  await exited;
}

function isBuildFailure(error: unknown): error is BuildFailure {
  return error instanceof Error && 'errors' in error;
}

/** The last of the two would win, and a field or an option be lost. Manifests repeat "//" as a comment. */
function isRepeatedName({ id, location }: Message, directory: string, imports: Imports): boolean {
  if (id !== 'duplicate-object-key' || !location) return false;
  return basename(location.file) !== 'package.json' && imports.modules.has(resolve(directory, location.file));
}

function toProblem({ text, location }: Fault, configFile: string): Problem {
  const message = `the config cannot be loaded: ${text.replace('supplied:', '')}`;
  const fix = fixFor(text);
  if (!location) return { message, fix, location: { file: configFile } };
  const line = Buffer.from(location.lineText);
  const end = location.column + location.length;
  const before = line.toString('utf8', 0, location.column);
  const excerpt = excerptOf(before, line.toString('utf8', location.column, end), line.toString('utf8', end));
  const file = resolve(dirname(configFile), location.file);
  return { message, fix, location: { file, line: location.line, column: [...before].length + 1, excerpt } };
}

function fixFor(text: string): string {
  if (text.startsWith('Duplicate key')) return 'Rename or delete one of the two.';
  if (text.startsWith('Could not resolve')) {
    return 'Correct the import, install the package, or build the library that it names.';
  }
  return 'Correct the code.';
}
