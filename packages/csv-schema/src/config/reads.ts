import { statSync } from 'node:fs';
import { sourcesOf } from '@csv-schema/core';
import type { Bundle } from './bundle.js';
import type { Config } from './evaluate.js';
import type { Tracker } from './tracker.js';

/** Everything that a library is built from. Paths are absolute. */
export interface Reads {
  readonly modules: readonly string[];
  /** CSV files, constants' files, and what the config's own code read. They need not exist. */
  readonly files: readonly string[];
  /** Paths that the config's own code tested for existence. */
  readonly probes: readonly string[];
  readonly listings: readonly { readonly directory: string; readonly recursive: boolean }[];
  readonly variables: readonly string[];
  readonly packages: readonly { readonly name: string; readonly directory: string }[];
  readonly unresolved: readonly string[];
}

export const NO_READS: Reads = {
  modules: [],
  files: [],
  probes: [],
  listings: [],
  variables: [],
  packages: [],
  unresolved: [],
};

/** Sorted, because Nx hashes the order of inputs, and imports are resolved in no fixed one. */
export function readsOf({ imports }: Bundle, tracker: Tracker, config: Config | undefined): Reads {
  const sources = config ? sourcesOf(config.exports, config.locator) : { files: [], variables: [] };
  return {
    modules: sorted(imports.modules),
    files: sorted([...sources.files, ...tracker.files]),
    probes: sorted(tracker.probes).filter((path) => !isDirectory(path)),
    listings: sorted(tracker.listings.keys()).map((directory) => ({
      directory,
      recursive: tracker.listings.get(directory) === true,
    })),
    variables: sorted([...sources.variables, ...tracker.variables]),
    packages: sorted(imports.packages.keys()).map((name) => ({
      name,
      directory: imports.packages.get(name) ?? '',
    })),
    unresolved: sorted(imports.unresolved),
  };
}

function sorted(items: Iterable<string>): string[] {
  return [...new Set(items)].toSorted();
}

function isDirectory(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
