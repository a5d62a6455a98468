import type { TargetConfiguration } from '@nx/devkit';
import { COMPILER_DIRECTORY } from '../compiler.js';
import type { Reads } from '../config/reads.js';
import { isInstalled } from '../paths.js';
import type { Hashable } from './workspace.js';

export type Input = NonNullable<TargetConfiguration['inputs']>[number];

/** A pattern that matches one workspace-relative path and no other. */
export function exactPattern(path: string): string {
  return `{workspaceRoot}/${path.replace(/[\\*?[\]{}()!]/g, '\\$&')}`;
}

export function listingPattern({ directory, recursive }: Hashable['listings'][number]): string {
  return `${exactPattern(directory).replace(/\/$/, '')}/${recursive ? '**/*' : '*'}`;
}

/** Hashed whether git ignores it or not, so that the hash does not depend on anyone's ignore rules. */
export function onDisk(pattern: string): Input {
  return { fileset: pattern, includeIgnored: true };
}

/** Where a symbolic link points, which Nx's daemon does not watch. In hex, the path is safe in every shell. */
export function linkTarget(path: string): { runtime: string } {
  return { runtime: `node -p "fs.readlinkSync(Buffer.from('${Buffer.from(path).toString('hex')}', 'hex'))"` };
}

/** The installed packages that a build runs, the compiler among them. */
export function packagesOf({ packages }: Reads): string[] {
  const compiler = isInstalled(COMPILER_DIRECTORY) ? ['csv-schema'] : [];
  return [...new Set([...compiler, ...packages.map(({ name }) => name)])];
}
