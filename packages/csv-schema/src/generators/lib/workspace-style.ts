import { posix } from 'node:path';
import {
  detectPackageManager,
  parseJson,
  readJson,
  readNxJson,
  updateJson,
  writeJson,
  type Tree,
} from '@nx/devkit';
import type { Format } from '@csv-schema/codegen';
import picomatch from 'picomatch';
import { parseDocument } from 'yaml';

const PNPM_WORKSPACE = 'pnpm-workspace.yaml';
const BASE_TSCONFIG = 'tsconfig.base.json';

interface Manifest {
  workspaces?: string[] | { packages?: string[] };
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

interface Tsconfig {
  compilerOptions?: { baseUrl?: string; paths?: Record<string, string[]> };
}

export function rootManifest(tree: Tree): Manifest {
  return tree.exists('package.json') ? readJson(tree, 'package.json') : {};
}

function usesPnpm(tree: Tree): boolean {
  return tree.exists(PNPM_WORKSPACE) || detectPackageManager(tree.root) === 'pnpm';
}

/** The package manager's workspace patterns; `undefined` in a workspace that links by tsconfig `paths`. */
export function workspacePatterns(tree: Tree): string[] | undefined {
  if (usesPnpm(tree))
    return parseDocument(tree.read(PNPM_WORKSPACE, 'utf8') ?? '').toJS()?.packages ?? undefined;
  const { workspaces } = rootManifest(tree);
  return Array.isArray(workspaces) ? workspaces : workspaces?.packages;
}

export function tsconfigPaths(tree: Tree): Record<string, string[]> {
  const text = tree.read(BASE_TSCONFIG, 'utf8');
  return (text && parseJson<Tsconfig>(text).compilerOptions?.paths) || {};
}

/** Where a library goes that is given by name alone. */
export function librariesFolder(tree: Tree): string {
  const patterns = workspacePatterns(tree);
  const folders =
    patterns?.flatMap((pattern) => /^(?:\.\/)?([\w/-]+)\/\*\*?$/.exec(pattern)?.[1] ?? []) ?? [];
  const usual = ['packages', 'libs'].find((folder) =>
    patterns ? folders.includes(folder) : tree.exists(folder),
  );
  const other = folders.find((folder) => !/^(apps|tools|e2e|examples)$/.test(folder));
  return readNxJson(tree)?.workspaceLayout?.libsDir ?? usual ?? other ?? (patterns ? 'packages' : 'libs');
}

/** Makes the library at `root` a package that the next install links. */
export function addToWorkspaces(tree: Tree, root: string, importPath: string): void {
  const patterns = (workspacePatterns(tree) ?? []).filter((pattern) => !pattern.startsWith('!'));
  const isListed = patterns.some((pattern) => picomatch.isMatch(root, pattern.replace(/\/$/, '')));
  if (usesPnpm(tree)) {
    const document = parseDocument(tree.read(PNPM_WORKSPACE, 'utf8') ?? '');
    document.addIn(['packages'], root);
    if (!isListed) tree.write(PNPM_WORKSPACE, document.toString());
    // pnpm links only what is depended on.
    updateJson<Manifest>(tree, 'package.json', (manifest) => ({
      ...manifest,
      devDependencies: { ...manifest.devDependencies, [importPath]: 'workspace:*' },
    }));
  } else if (!isListed) {
    updateJson<Manifest>(tree, 'package.json', (manifest) => {
      (Array.isArray(manifest.workspaces) ? manifest.workspaces : manifest.workspaces?.packages)?.push(root);
      return manifest;
    });
  }
}

export function addToTsconfigPaths(
  tree: Tree,
  root: string,
  importPath: string,
  formats: readonly Format[],
): void {
  const tsconfig = tree.exists(BASE_TSCONFIG) ? readJson<Tsconfig>(tree, BASE_TSCONFIG) : {};
  const { baseUrl = '.', paths } = tsconfig.compilerOptions ?? {};
  const folder = `./${posix.relative(posix.join('/', baseUrl), posix.join('/', root))}`;
  // Given a module that exists, TypeScript would not look for its declarations. For the missing .js it takes the
  // .d.ts, while bundlers go on to the module.
  const extensions = ['js', formats.includes('esm') ? 'mjs' : 'cjs'];
  const built = (name: string): string[] =>
    extensions.map((extension) => `${folder}/dist/${name}.${extension}`);
  const added = {
    [importPath]: built('index'),
    [`${importPath}/config`]: [`${folder}/csv-schema.config.ts`],
    [`${importPath}/*`]: built('*'),
  };
  writeJson(tree, BASE_TSCONFIG, {
    ...tsconfig,
    compilerOptions: { ...tsconfig.compilerOptions, paths: { ...paths, ...added } },
  });
}
