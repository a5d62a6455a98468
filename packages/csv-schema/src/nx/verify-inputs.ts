import { join } from 'node:path';
import type { Problem } from '@csv-schema/core';
import type { ExecutorContext, Target } from '@nx/devkit';
import type { Reads } from '../config/reads.js';
import { ALL_VARIABLES } from '../config/tracker.js';
import { HashedInputs } from './hashed-inputs.js';
import { exactPattern, linkTarget, listingPattern, onDisk, packagesOf, type Input } from './inputs.js';
import { Workspace } from './workspace.js';

/** Refuses a build that read something which Nx did not hash: its cache entry would go stale. */
export function verifyInputs(reads: Reads, { project, target }: Target, context: ExecutorContext): Problem[] {
  const workspace = new Workspace(context.root);
  const { files, links, listings, outside } = workspace.hashable(reads);
  const problems: Problem[] = outside.map((file) => ({
    message: `${project} reads this, but it is outside the workspace, where Nx cannot hash it`,
    fix: 'Move or copy it into the workspace. It may be gitignored there.',
    location: { file },
  }));
  const configuration = context.projectsConfigurations.projects[project];
  const { cache, inputs } = configuration?.targets?.[target] ?? {};
  if (!configuration || !cache) return problems;

  const hashed = new HashedInputs(project, inputs, context, workspace);
  const projectFolder = join(workspace.root, configuration.root);
  const afterRelinking =
    links.length > 0 ? ' If a link was just pointed elsewhere, run `nx reset --only-daemon` instead.' : '';
  const uncovered = (what: string, input: Input, file: string = projectFolder): void => {
    problems.push({
      message: `${project}:${target} reads ${what}, which its inputs do not cover, so the cache would go stale`,
      fix: `Add ${JSON.stringify(input)} to the target's \`inputs\`, or let csv-schema/plugin infer them: it sees all that a config declares or reads as it loads.${afterRelinking}`,
      location: { file },
    });
  };
  for (const file of files.filter((path) => !hashed.hasFile(path))) {
    const pattern = exactPattern(file);
    uncovered(file, workspace.isIgnored(file) ? onDisk(pattern) : pattern, join(workspace.root, file));
  }
  for (const link of links.filter((path) => !hashed.commands.has(linkTarget(path).runtime))) {
    uncovered(`the link ${link}`, linkTarget(link), join(workspace.root, link));
  }
  for (const listing of listings.filter(
    ({ directory }) => !hashed.hasFile([directory, 'any new file'].filter(Boolean).join('/')),
  )) {
    uncovered(`the names in ${listing.directory || '.'}`, onDisk(listingPattern(listing)));
  }
  if (reads.variables.includes(ALL_VARIABLES)) {
    const message = `${project}:${target} lists all of process.env, which no input can cover`;
    problems.push({
      message,
      fix: 'Read variables by name, best with `constant`.',
      location: { file: projectFolder },
    });
  } else {
    for (const env of reads.variables.filter((name) => !hashed.variables.has(name)))
      uncovered(`the environment variable ${env}`, { env });
  }
  for (const name of packagesOf(reads)) {
    if (hashed.packages && !hashed.packages.has(name) && workspace.isLocked(name)) {
      uncovered(`the package ${name}`, { externalDependencies: [name] });
    }
  }
  return problems;
}
