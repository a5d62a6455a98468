import { existsSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import {
  createNodesFromFiles,
  readJsonFile,
  type CreateNodes,
  type NxJsonConfiguration,
  type ProjectConfiguration,
} from '@nx/devkit';
import { CONFIG_GLOB } from '../config/config-file.js';
import { ALL_VARIABLES } from '../config/tracker.js';
import { Workspace } from '../nx/workspace.js';
import { realPath } from '../paths.js';
import { WATCHING } from '../report/text.js';
import { linksOf } from './create-dependencies.js';
import { inspectConfig, type Inspection } from './inspect.js';
import { namedInputsWith, sourceInputs, targetInputs } from './library-inputs.js';

export interface PluginOptions {
  /** Default `build`. */
  readonly buildTargetName?: string;
  /** Default `dev`. */
  readonly devTargetName?: string;
}

/** Makes a project of every folder with a config. */
export const createNodes: CreateNodes<PluginOptions> = [
  CONFIG_GLOB,
  (configFiles, pluginOptions, nodesContext) => {
    const workspace = new Workspace(nodesContext.workspaceRoot);
    const roots = [...new Set(configFiles.map((file) => dirname(file)))];
    return createNodesFromFiles(
      async (configFile, options, context) => {
        const root = dirname(configFile);
        const inspection = await inspectConfig(realPath(join(workspace.root, configFile)), workspace.root);
        const project = describeProject(inspection, workspace, context.nxJsonConfiguration, options ?? {});
        return { projects: { [root]: { name: projectName(root, roots, workspace), ...project } } };
      },
      configFiles,
      pluginOptions,
      nodesContext,
    );
  },
];

function describeProject(
  inspection: Inspection,
  workspace: Workspace,
  nxJson: NxJsonConfiguration,
  { buildTargetName = 'build', devTargetName = 'dev' }: PluginOptions,
): Omit<ProjectConfiguration, 'root'> {
  const { loaded, reads } = inspection;
  const sources = sourceInputs(inspection, workspace);
  const dependsOn = [...new Set(['^build', `^${buildTargetName}`])];
  return {
    namedInputs: namedInputsWith(sources, nxJson),
    metadata: { csvSchema: linksOf(reads, workspace) },
    targets: {
      [buildTargetName]: {
        executor: 'csv-schema:build',
        cache: loaded && !reads.variables.includes(ALL_VARIABLES),
        dependsOn,
        inputs: targetInputs(inspection, sources, workspace),
        outputs: ['{options.outputPath}'],
        options: { outputPath: '{projectRoot}/dist' },
        metadata: { description: 'Compile the CSV files into a library.' },
      },
      [devTargetName]: {
        executor: 'csv-schema:dev',
        continuous: true,
        readyWhen: { logMatches: WATCHING },
        // Bad data in another library must not keep this one from being watched.
        dependsOn: reads.unresolved.some((path) => !isAbsolute(path)) ? dependsOn : [],
        options: { buildTarget: buildTargetName },
        metadata: { description: 'Rebuild the library whenever an input changes.' },
      },
    },
  };
}

function projectName(root: string, allRoots: readonly string[], workspace: Workspace): string {
  const read = (name: string): { name?: string; nx?: { name?: string } } => {
    const file = join(workspace.root, root, name);
    return existsSync(file) ? readJsonFile(file) : {};
  };
  const manifest = read('package.json');
  const folder = basename(join(workspace.root, root));
  const isShared = allRoots.filter((other) => basename(other) === folder).length > 1;
  return (
    read('project.json').name ??
    manifest.nx?.name ??
    manifest.name ??
    (isShared ? root.replaceAll('/', '-') : folder)
  );
}
