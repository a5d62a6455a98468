import { existsSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as builders from '@csv-schema/core/schema';
import type { Loader, Plugin } from 'esbuild';
import { ancestorsOf, isInstalled } from '../paths.js';

/** What a config imports, directly or not. */
export interface Imports {
  /** Source files, and the manifests through which workspace packages were found. */
  readonly modules: Set<string>;
  /** Name → folder, of installed packages. */
  readonly packages: Map<string, string>;
  /** Packages and paths that were not found. */
  readonly unresolved: Set<string>;
}

/** The variable through which a bundle reaches the modules that the loader supplies. */
export const SUPPLIED = '__csvSchemaSupplied';
const SUPPLIED_MODULES = /^(csv-schema|(node:)?(fs|fs\/promises|module|process))$/;

/** Bundling moves code, so each module gets its own place back. */
export const MODULE_PLACES = {
  'import.meta.url': '__csvSchemaUrl',
  'import.meta.filename': '__csvSchemaFile',
  'import.meta.dirname': '__csvSchemaFolder',
  __filename: '__csvSchemaFile',
  __dirname: '__csvSchemaFolder',
};

/** Bundles the workspace's own code, leaves installed packages to Node, and notes both in `imports`. */
export function resolver(imports: Imports): Plugin {
  return {
    name: 'csv-schema',
    setup(build) {
      build.onResolve({ filter: SUPPLIED_MODULES }, ({ path }) => ({
        path: path.replace('node:', ''),
        namespace: 'supplied',
      }));
      build.onLoad({ filter: /./, namespace: 'supplied' }, ({ path }) => ({
        contents:
          path === 'csv-schema'
            ? `export const { ${Object.keys(builders).join()} } = ${SUPPLIED}.builders;`
            : `module.exports = ${SUPPLIED}[${JSON.stringify(path)}];`,
      }));

      build.onResolve({ filter: /./ }, async ({ path, importer, resolveDir, kind, pluginData }) => {
        if (pluginData === imports || kind === 'entry-point' || isBuiltin(path)) return undefined;
        const isRelative = path.startsWith('.') || isAbsolute(path);
        const resolved = await build.resolve(path, { importer, resolveDir, kind, pluginData: imports });
        if (resolved.errors.length > 0) {
          imports.unresolved.add(isRelative ? resolve(resolveDir, path) : path);
          return undefined;
        }
        if (!isInstalled(resolved.path)) {
          const manifest = isRelative ? undefined : nearestManifest(resolved.path, packageNameOf(path));
          if (manifest) imports.modules.add(manifest);
          return undefined;
        }
        const [, folder = '', name = ''] =
          /^(.*node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+))/.exec(resolved.path) ?? [];
        imports.packages.set(name.replace('\\', '/'), folder);
        if (!/\.([cm]?js|node)$/.test(resolved.path)) return undefined;
        return {
          path: kind === 'require-call' ? resolved.path : pathToFileURL(resolved.path).href,
          external: true,
        };
      });

      build.onLoad({ filter: /./, namespace: 'file' }, ({ path }) => {
        imports.modules.add(path);
        return /\.[cm]?[jt]s$/.test(path) ? withOwnPlace(path) : undefined;
      });
    },
  };
}

export function packageNameOf(specifier: string): string {
  return /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? specifier;
}

function nearestManifest(file: string, name: string): string | undefined {
  const manifests = ancestorsOf(dirname(file)).map((folder) => join(folder, 'package.json'));
  const nearest = manifests.find((manifest) => existsSync(manifest));
  const decidesResolution = nearest && readFileSync(nearest, 'utf8').includes(JSON.stringify(name));
  return decidesResolution ? nearest : undefined;
}

function withOwnPlace(path: string): { contents: string; loader: Loader } | undefined {
  const source = readFileSync(path, 'utf8');
  if (!/import\.meta|__dirname|__filename/.test(source)) return undefined;
  const [url, file, folder] = [pathToFileURL(path).href, path, dirname(path)].map((text) =>
    JSON.stringify(text),
  );
  // On the first line, so that line numbers stay true.
  const places = `const __csvSchemaUrl = ${url}, __csvSchemaFile = ${file}, __csvSchemaFolder = ${folder};`;
  return { contents: places + source.replace(/^#!/, '//'), loader: path.endsWith('ts') ? 'ts' : 'js' };
}
