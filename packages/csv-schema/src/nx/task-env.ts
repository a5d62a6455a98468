import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Target } from '@nx/devkit';
import { parse } from 'dotenv';
import { expand } from 'dotenv-expand';
import type { Environment } from '../config/tracker.js';

type Variables = Record<string, string>;

/**
 * The environment with which Nx hashed a task. Nx loads a task's .env files for a single executor, but not for
 * a batch, which would then cache one value under the hash of another. So this follows Nx's own order.
 */
export function taskEnvironment(
  workspaceRoot: string,
  projectRoot: string,
  { target, configuration }: Target,
): Environment {
  if (process.env.NX_LOAD_DOT_ENV_FILES === 'false') return process.env;
  const env: Variables = {};
  for (const [name, value] of Object.entries(process.env)) if (value !== undefined) env[name] = value;

  // Nx has loaded the root's files already. They rank last, so they are taken out first.
  for (const file of ['.env', '.local.env', '.env.local']) {
    const loaded = load([join(workspaceRoot, file)], {});
    for (const name of Object.keys(loaded)) if (env[name] === loaded[name]) delete env[name];
  }
  const scopes = configuration ? [`${target}.${configuration}`, configuration, target] : [target];
  const names = [
    ...scopes.flatMap((scope) => [
      `.env.${scope}.local`,
      `.env.${scope}`,
      `.${scope}.local.env`,
      `.${scope}.env`,
    ]),
    '.env.local',
    '.local.env',
    '.env',
  ];
  return load(
    [projectRoot, '.'].flatMap((folder) => names.map((name) => join(workspaceRoot, folder, name))),
    env,
  );
}

/** Adds what `env` lacks. The first file wins. */
function load(files: readonly string[], env: Variables): Variables {
  const present = files.filter((file) => statSync(file, { throwIfNoEntry: false })?.isFile());
  const parsed: Variables = {};
  for (const [name, value] of present.flatMap((file) => Object.entries(parse(readFileSync(file)))))
    parsed[name] ??= value;
  const processEnv = { ...parsed, ...env };
  expand({ parsed, processEnv });
  return processEnv;
}
