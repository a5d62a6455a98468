import { dirname, join } from 'node:path';
import { checkNames, emit, type Format } from '@csv-schema/codegen';
import {
  compile,
  type Diagnostic,
  type Findings,
  type Host,
  type Library,
  type Problem,
  type Progress,
} from '@csv-schema/core';
import { bundleConfig } from '../config/bundle.js';
import { findConfig } from '../config/config-file.js';
import { evaluateConfig } from '../config/evaluate.js';
import { NO_READS, readsOf, type Reads } from '../config/reads.js';
import { Tracker, type Environment } from '../config/tracker.js';
import { realPath } from '../paths.js';
import { unexposedFormat } from './manifest.js';
import { writeOutput } from './write-output.js';

export interface BuildOptions {
  /** The library's folder. */
  readonly directory: string;
  /** Default: the config in `directory`. */
  readonly configFile?: string;
  /** Default: `dist` beside the config. */
  readonly outputPath?: string;
  readonly formats: readonly Format[];
  /** Check everything, and write nothing. */
  readonly checkOnly?: boolean;
  readonly env: Environment;
  /** Can refuse a build for what it read, before anything is written. */
  readonly verify?: (reads: Reads) => readonly Problem[];
  readonly onProgress?: (progress: Progress) => void;
}

export interface BuildResult extends Findings {
  readonly ok: boolean;
  readonly tables: readonly { readonly name: string; readonly rows: number }[];
  /** The names of the constants and derived values. */
  readonly values: readonly string[];
  readonly reads: Reads;
}

/** Loads a config, compiles it, and writes the library. The executor and the command line both come here. */
export async function build(options: BuildOptions): Promise<BuildResult> {
  const found = options.configFile ?? findConfig(options.directory);
  if (typeof found !== 'string') return failure([found], NO_READS);
  const configFile = realPath(found);
  const bundle = await bundleConfig(configFile);
  const env = { ...options.env };
  const tracker = new Tracker(env);
  const config = await evaluateConfig(bundle, tracker);
  if (!('exports' in config)) return failure(config, readsOf(bundle, tracker, undefined));

  const host: Host = {
    configFile,
    env,
    directoryOf: (site) => config.locator.directoryOf(site),
    locate: (site, text) => config.locator.locate(site, text),
    onProgress: options.onProgress,
  };
  const { library, diagnostics, omitted } = await compile(config.exports, host, {
    checkNames,
    secrets: tracker.secrets,
  });
  // Only now, since callbacks can read too.
  const reads = readsOf(bundle, tracker, config);
  const refusals = options.verify?.(reads) ?? [];
  const errors = library && refusals.length === 0 ? await write(library, configFile, options) : refusals;
  if (!library || errors.length > 0) return failure(errors, reads, { diagnostics, omitted });

  const warning = unexposedFormat(dirname(configFile), options.formats);
  return {
    ok: true,
    diagnostics: warning ? [...diagnostics, { severity: 'warning', ...warning }] : diagnostics,
    omitted,
    tables: library.tables.map(({ name, count }) => ({ name, rows: count })),
    values: library.values.map(({ name }) => name),
    reads,
  };
}

export function outputPathOf({
  outputPath,
  configFile,
  directory,
}: Pick<BuildOptions, 'outputPath' | 'configFile' | 'directory'>): string {
  return outputPath ?? join(configFile === undefined ? directory : dirname(configFile), 'dist');
}

async function write(
  library: Library,
  configFile: string,
  options: BuildOptions,
): Promise<readonly Problem[]> {
  if (options.checkOnly) return [];
  try {
    return await writeOutput(outputPathOf(options), emit(library, options.formats));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const message = 'a generated module would be larger than a JavaScript engine can hold';
    return [{ message, fix: 'Split the table, or leave out columns.', location: { file: configFile } }];
  }
}

function failure(
  errors: readonly Problem[],
  reads: Reads,
  found: Findings = { diagnostics: [], omitted: 0 },
): BuildResult {
  const diagnostics = [
    ...errors.map((problem): Diagnostic => ({ severity: 'error', ...problem })),
    ...found.diagnostics,
  ];
  return { ok: false, diagnostics, omitted: found.omitted, tables: [], values: [], reads };
}
