import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { compilerFingerprint } from '../compiler.js';
import { bundleConfig, type Bundle } from '../config/bundle.js';
import { evaluateConfig } from '../config/evaluate.js';
import { readsOf, type Reads } from '../config/reads.js';
import { Tracker } from '../config/tracker.js';

/** What a config will read, found by running it but none of its callbacks. */
export interface Inspection {
  /** If `false`, the config failed, and `reads` has only what it got to. */
  readonly loaded: boolean;
  readonly reads: Reads;
}

/** What the config's own code looked at, and so what its exports depend on besides that code. */
interface Observed {
  readonly paths: readonly string[];
  readonly listings: Reads['listings'];
  readonly variables: readonly string[];
}

interface Entry extends Inspection {
  readonly observed: Observed;
  readonly key: string;
}

/** A config that waits for ever must not hold up the graph. */
const PATIENCE_MS = 20_000;
const compiler = compilerFingerprint();

/** Inspects a config, running it only if it, or something that it looked at, has changed. */
export async function inspectConfig(configFile: string, workspaceRoot: string): Promise<Inspection> {
  const dataDirectory = resolve(
    workspaceRoot,
    process.env.NX_WORKSPACE_DATA_DIRECTORY ?? '.nx/workspace-data',
  );
  const cacheFile = join(dataDirectory, 'csv-schema', `${hash(configFile)}.json`);
  // Bundling again is cheap, and sees every change in how imports resolve.
  const bundle = await bundleConfig(configFile);
  const cached = attempt((): Entry => JSON.parse(readFileSync(cacheFile, 'utf8')));
  if (cached && cached.key === attempt(() => keyOf(bundle, cached.observed))) return cached;

  const tracker = new Tracker(process.env);
  const outcome = await within(PATIENCE_MS, evaluateConfig(bundle, tracker));
  const config = outcome && 'exports' in outcome ? outcome : undefined;
  const reads = readsOf(bundle, tracker, config);
  const observed = {
    paths: [...tracker.files, ...reads.probes],
    listings: reads.listings,
    variables: [...tracker.variables],
  };
  const entry: Entry = { loaded: config !== undefined, reads, observed, key: keyOf(bundle, observed) };
  // The cache only saves time, so a folder that cannot be written is no error.
  attempt(() => {
    mkdirSync(dirname(cacheFile), { recursive: true });
    writeFileSync(`${cacheFile}.${process.pid}`, JSON.stringify(entry));
    renameSync(`${cacheFile}.${process.pid}`, cacheFile);
  });
  return entry;
}

function keyOf({ code, imports }: Bundle, { paths, listings, variables }: Observed): string {
  const manifests = [...imports.packages.values()].map((directory) => join(directory, 'package.json'));
  const stamps = [...paths, ...manifests.toSorted()].map((path) => {
    const stats = attempt(() => statSync(path));
    return [path, stats?.size, stats?.mtimeMs, stats?.ctimeMs];
  });
  const names = listings.map(({ directory, recursive }) =>
    attempt(() => readdirSync(directory, { recursive })),
  );
  const modules = [...imports.modules, ...imports.unresolved].toSorted();
  return hash(
    JSON.stringify([compiler, code, modules, stamps, names, variables.map((name) => process.env[name])]),
  );
}

function hash(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 32);
}

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

async function within<T>(milliseconds: number, promise: Promise<T>): Promise<T | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<undefined>((done) => (timer = setTimeout(() => done(undefined), milliseconds)));
  return Promise.race([promise, timeout]).finally(() => clearTimeout(timer));
}
