import { join } from 'node:path';
import type { NxJsonConfiguration } from '@nx/devkit';
import { COMPILER_DIRECTORY } from '../compiler.js';
import { ALL_VARIABLES } from '../config/tracker.js';
import { exactPattern, linkTarget, listingPattern, onDisk, packagesOf, type Input } from '../nx/inputs.js';
import type { Workspace } from '../nx/workspace.js';
import type { Inspection } from './inspect.js';

/** Files of the project that cannot change its data, unless the config is seen to read one. */
const NOT_DATA = [
  '**/*.md',
  '**/README*',
  '**/*.{spec,test}.*',
  '{test,tests}/**/*',
  '**/__tests__/**/*',
  '{vitest,jest}.config.*',
  'tsconfig.spec.json',
];

/** The inputs of the build target. */
export function targetInputs(
  { reads }: Inspection,
  sources: readonly Input[],
  workspace: Workspace,
): Input[] {
  return [
    '{projectRoot}/**/*',
    ...[...NOT_DATA, 'dist/**/*'].map((pattern) => `!{projectRoot}/${pattern}`),
    ...sources,
    // Even an empty list matters: without one, Nx hashes every installed package.
    { externalDependencies: packagesOf(reads).filter((name) => workspace.isLocked(name)) },
  ];
}

/** Everything that decides the library's contents, wherever it lies. */
export function sourceInputs({ loaded, reads }: Inspection, workspace: Workspace): Input[] {
  const { files, links, listings } = workspace.hashable(reads);
  // The lockfile says what should be installed; the manifest says what is.
  const manifests = reads.packages.flatMap(
    ({ directory }) => workspace.relative(join(directory, 'package.json')) ?? [],
  );
  return [
    // A config that does not load may need any file once it does.
    ...(loaded ? [] : ['{workspaceRoot}/**/*']),
    ...[...files, ...links, ...manifests].map((file) => onDisk(exactPattern(file))),
    ...links.map(linkTarget),
    ...listings.map((listing) => onDisk(listingPattern(listing))),
    ...reads.variables.filter((name) => name !== ALL_VARIABLES).map((env) => ({ env })),
    compilerInput(workspace),
  ];
}

function compilerInput(workspace: Workspace): Input {
  const directory = workspace.relative(COMPILER_DIRECTORY);
  if (directory !== undefined) return onDisk(`${exactPattern(directory)}/*.js`);
  return { runtime: `node "${join(COMPILER_DIRECTORY, 'print-fingerprint.js')}"` };
}

/**
 * The workspace's named inputs with the library's sources added. Consumers hash `^default` or `^production`,
 * and would otherwise get a stale hit when a source outside the project changes.
 */
export function namedInputsWith(
  sources: readonly Input[],
  { namedInputs }: NxJsonConfiguration,
): Record<string, Input[]> {
  const coversProject = (input: Input): boolean =>
    (typeof input === 'string' ? input : 'fileset' in input ? input.fileset : '').startsWith('{projectRoot}');
  const extended = Object.entries({ default: ['{projectRoot}/**/*'], ...namedInputs }).filter(
    ([name, inputs]) => name === 'default' || (!inputs.includes('default') && inputs.some(coversProject)),
  );
  return Object.fromEntries(extended.map(([name, inputs]) => [name, [...inputs, ...sources]]));
}
