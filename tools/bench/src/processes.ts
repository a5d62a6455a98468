import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

export const REPOSITORY: string = fileURLToPath(new URL('../../..', import.meta.url));
export const CLI: string = join(REPOSITORY, 'packages/csv-schema/bin/csv-schema.js');
export const PEERS: string = join(REPOSITORY, 'tools/bench/peers');
export const PROBES: string = join(REPOSITORY, 'tools/bench/probes');

export type Figures = Readonly<Record<string, number>>;

export function writeFiles(folder: string, files: Readonly<Record<string, string>>): void {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/** A new folder from which the peers' packages resolve. */
export function workFolder(name: string, files: Readonly<Record<string, string>>): string {
  const folder = join(PEERS, 'dist', name);
  rmSync(folder, { recursive: true, force: true });
  writeFiles(folder, files);
  return folder;
}

/** Runs a fresh Node process, which must succeed. */
export function runNode(
  args: readonly string[],
  cwd: string,
  env?: NodeJS.ProcessEnv,
): { ms: number; peak: number; stdout: string } {
  const preload = ['--import', pathToFileURL(join(PROBES, 'peak-memory.js')).href];
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, [...(env ? [] : preload), ...args], {
    cwd,
    env,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  const ms = performance.now() - start;
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed in ${cwd}:\n${output[1]}${output[2]}`);
  return { ms, peak: Number(output[3]), stdout: output[1] ?? '' };
}

/** Measures a whole process. A build starts without the last one's output. */
export function timed(args: readonly string[], cwd: string): () => Figures {
  return () => {
    const [, command, library = '.'] = args;
    if (command === 'build') rmSync(join(cwd, library, 'dist'), { recursive: true, force: true });
    const { ms, peak } = runNode(args, cwd);
    return { ms, peak };
  };
}

/** The median of each figure of each measurement. They take turns, so that a slow spell of the machine hits all alike. */
export function medians(runs: number, measurements: readonly (() => Figures)[]): Figures[] {
  const rounds = Array.from({ length: runs }, () => measurements.map((measure) => measure()));
  return measurements.map((_, at) => {
    const samples = rounds.map((round) => round[at] ?? {});
    const median = (name: string): number =>
      samples.map((sample) => sample[name] ?? NaN).toSorted((a, b) => a - b)[runs >> 1] ?? NaN;
    return Object.fromEntries(Object.keys(samples[0] ?? {}).map((name) => [name, median(name)]));
  });
}
