import { posix } from 'node:path';
import type { Format } from '@csv-schema/codegen';
import { formatFiles, installPackagesTask, offsetFromRoot, writeJson } from '@nx/devkit';
import type { GeneratorCallback, TargetConfiguration, Tree } from '@nx/devkit';
import { requireFormats } from '../../build/formats.js';
import { exportsMap } from '../../build/manifest.js';
import { Workspace } from '../../nx/workspace.js';
import initGenerator from '../init/generator.js';
import { configText } from './config-text.js';
import { invocationDirectory, placeLibrary } from './placement.js';
import { specText } from './spec-text.js';
import { sampleTable, tablesFrom } from './tables.js';
import {
  addToTsconfigPaths,
  addToWorkspaces,
  rootManifest,
  tsconfigPaths,
  workspacePatterns,
} from './workspace-style.js';

export interface LibGeneratorOptions {
  readonly name: string;
  readonly from?: readonly string[];
  readonly importPath?: string;
  readonly tags?: string;
  readonly formats?: readonly string[];
  readonly skipInstall?: boolean;
}

export default async function libGenerator(
  tree: Tree,
  options: LibGeneratorOptions,
): Promise<GeneratorCallback> {
  const { projectName, root, importPath } = placeLibrary(tree, options.name, options.importPath);
  const formats = requireFormats(options.formats);
  const tables = options.from?.length
    ? await tablesFrom(options.from, [invocationDirectory(tree), tree.root])
    : [sampleTable(projectName)];
  const isPackage = workspacePatterns(tree) !== undefined;
  const { dependencies, devDependencies } = rootManifest(tree);
  const hasVitest = 'vitest' in { ...dependencies, ...devDependencies };
  const at = (path: string): string => posix.join(root, path);

  initGenerator(tree);
  if (isPackage) addToWorkspaces(tree, root, importPath);
  if (!isPackage || Object.keys(tsconfigPaths(tree)).length > 0)
    addToTsconfigPaths(tree, root, importPath, formats);
  if (!new Workspace(tree.root).isIgnored(at('dist/index.mjs'))) tree.write(at('.gitignore'), '/dist\n');

  const tags = options.tags
    ?.split(',')
    .map((tag) => tag.trim())
    .filter(Boolean);
  const project = {
    name: projectName,
    projectType: 'library',
    tags,
    targets: targetsFor(formats, hasVitest),
  };
  if (!isPackage) writeJson(tree, at('project.json'), project);
  writeJson(tree, at('package.json'), {
    name: importPath,
    version: '0.0.0',
    private: true,
    type: 'module',
    sideEffects: false,
    types: `./dist/index.d.${formats.includes('esm') ? 'mts' : 'cts'}`,
    exports: exportsMap(formats),
    files: ['dist', 'data', 'csv-schema.config.ts'],
    nx: isPackage ? project : undefined,
  });
  writeJson(tree, at('tsconfig.json'), tsconfigFor(tree, root));
  tree.write(at('csv-schema.config.ts'), configText(tables));
  if (hasVitest) {
    tree.write(
      at('lookups.spec.ts'),
      specText(tables, `./dist/index.${formats.includes('esm') ? 'mjs' : 'cjs'}`),
    );
    tree.write(at('vitest.config.mts'), "export default { test: { include: ['*.spec.ts'] } };\n");
  }
  await formatFiles(tree);
  // After formatting, which must not touch the data.
  for (const { path, contents } of tables) tree.write(at(path), contents);

  return () => {
    if (isPackage && !options.skipInstall) installPackagesTask(tree, true);
  };
}

function targetsFor(
  formats: readonly Format[],
  hasVitest: boolean,
): Record<string, TargetConfiguration> | undefined {
  const test = {
    command: 'vitest run',
    options: { cwd: '{projectRoot}' },
    dependsOn: ['build'],
    cache: true,
  };
  const targets = {
    ...(formats.includes('cjs') && { build: { options: { formats } } }),
    ...(hasVitest && { test }),
  };
  return Object.keys(targets).length > 0 ? targets : undefined;
}

function tsconfigFor(tree: Tree, root: string): object {
  const hasBase = tree.exists('tsconfig.base.json');
  // The base may be made for projects that emit.
  const checkOnly = {
    noEmit: true,
    composite: false,
    emitDeclarationOnly: false,
    rootDir: offsetFromRoot(root),
  };
  return {
    extends: hasBase ? `${offsetFromRoot(root)}tsconfig.base.json` : undefined,
    compilerOptions: {
      strict: true,
      target: 'es2022',
      module: 'nodenext',
      moduleResolution: 'nodenext',
      ...(hasBase ? checkOnly : { noEmit: true }),
    },
    include: ['csv-schema.config.ts'],
  };
}
