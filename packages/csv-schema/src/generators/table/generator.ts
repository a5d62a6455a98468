import { basename, dirname, join } from 'node:path';
import { didYouMean } from '@csv-schema/core';
import { getProjects, glob, logger, readNxJson, type Tree } from '@nx/devkit';
import { stopBundler } from '../../config/bundle.js';
import { CONFIG_GLOB } from '../../config/config-file.js';
import { buildTargetName } from '../../nx/plugin-options.js';
import { taskEnvironment } from '../../nx/task-env.js';
import { portableRelative, realPath } from '../../paths.js';
import { describeAddition, planAddition } from '../../scaffold/addition.js';
import { Refusal } from '../../scaffold/refusal.js';
import { invocationDirectory } from '../invocation.js';

export interface TableGeneratorOptions {
  readonly file: string;
  readonly project: string;
  readonly name?: string;
}

export default async function tableGenerator(
  tree: Tree,
  { file, project, name }: TableGeneratorOptions,
): Promise<void> {
  const workspace = realPath(tree.root);
  const root = libraryRoot(tree, project);
  const target = buildTargetName(readNxJson(tree) ?? {});
  try {
    const addition = await planAddition({
      directory: join(workspace, root),
      paths: [file],
      origins: [invocationDirectory(tree), workspace],
      name,
      env: taskEnvironment(workspace, root, { target }),
      read: (path) => tree.read(portableRelative(workspace, path)) ?? undefined,
    });
    for (const [path, contents] of addition.files) tree.write(portableRelative(workspace, path), contents);
    logger.info(describeAddition(addition));
  } finally {
    await stopBundler();
  }
}

/** A library needs no project.json or package.json, and is then named after its folder. */
function libraryRoot(tree: Tree, project: string): string {
  const declared = [...getProjects(tree)];
  const libraries = glob(tree, [CONFIG_GLOB]).map((config) => {
    const root = dirname(config);
    const [name = basename(root)] = declared.find(([, next]) => next.root === root) ?? [];
    return { root, name };
  });
  const found =
    libraries.find(({ name }) => name === project) ??
    libraries.find(({ root }) => [root, basename(root), root.replaceAll('/', '-')].includes(project));
  if (found) return found.root;
  const names = libraries.map(({ name }) => name);
  const others =
    names.length > 0 ? `These are: ${names.join(', ')}.` : 'Create one with `nx g csv-schema:lib`.';
  throw new Refusal(`${project} is not a data library. ${didYouMean(project, names)}${others}`);
}
