import { execSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inject } from 'vitest';
import { Folder, repository } from './folder.js';

/** The versions that this repository develops against. */
export const versions = JSON.parse(readFileSync(join(repository, 'package.json'), 'utf8')).devDependencies;

/** A small Nx workspace, written here because Nx's own scaffolding posts statistics. */
export class Workspace extends Folder {
  constructor({ manifest = {}, nxJson = {}, devDependencies = {} } = {}) {
    super();
    this.write({
      'package.json': {
        name: 'workspace',
        private: true,
        workspaces: ['packages/*', 'apps/*'],
        devDependencies: { nx: versions.nx, ...devDependencies },
        ...manifest,
      },
      'nx.json': { analytics: false, neverConnectToCloud: true, cacheDirectory: '.nx/cache', ...nxJson },
      '.gitignore': 'node_modules\ndist\n.nx\n',
    });
  }

  async installPlugin() {
    await this.run(`npm install --save-dev "${inject('tarball')}" && nx g csv-schema:init`);
    return this;
  }
}

/** A git repository of this one's working tree, so that uncommitted changes are tested too. */
export async function snapshotOfRepository() {
  const snapshot = new Folder();
  const listing = execSync('git ls-files -z --cached --others --exclude-standard', {
    cwd: repository,
    encoding: 'utf8',
  });
  for (const file of listing.split('\0').filter((name) => name && existsSync(join(repository, name)))) {
    cpSync(join(repository, file), snapshot.path(file));
  }
  await snapshot.commit();
  return snapshot;
}

/** The files of a library whose config is `body`. */
export function libraryFiles(name, body, files = {}) {
  const exports = { '.': './dist/index.mjs', './config': './csv-schema.config.ts' };
  const all = {
    'package.json': { name, version: '0.0.0', type: 'module', exports },
    'csv-schema.config.ts': `import { constant, derive, field, table } from 'csv-schema';\n${body}\n`,
    ...files,
  };
  return Object.fromEntries(
    Object.entries(all).map(([file, content]) => [`packages/${name}/${file}`, content]),
  );
}

/** The config of a table with the one column `v`. */
export const tableOf = (name, path, options = '') =>
  `export const ${name} = table({ path: ${path}, fields: { v: field.string('v', { ${options} }) } });`;
