import { symlinkSync } from 'node:fs';
import { inject } from 'vitest';
import { patchCompiler } from './cache-cases.js';
import { libraryFiles, tableOf, Workspace } from './workspace.js';

const CONFIG = `
import { readdirSync, readFileSync } from 'node:fs';
import { codes } from 'data-base/config';
import { version } from 'used';
import { word } from 'words';
import * as helpers from './helper';

const read = (name: string) => readFileSync(new URL(name, import.meta.url), 'utf8');
const partFiles = readdirSync(new URL('../../common/parts', import.meta.url));

${tableOf('inside', "['inside.csv']")}
${tableOf('outside', "'../../common/outside.csv'")}
${tableOf('odd', "'../../common/odd [v1] (a|b) {x,y} *+@!.csv'")}
${tableOf('ownIgnored', "'own.private.csv'")}
${tableOf('farIgnored', "'../../common/[far] away.private.csv'")}
${tableOf('linked', "'link.csv'")}
${tableOf('parts', "partFiles.map((name) => '../../common/parts/' + name)")}
${tableOf('counted', "'fixed.csv'", 'references: codes')}
export const literal = constant.string({ value: 'one' });
export const helper = constant.string({ value: helpers.word });
export const deep = constant.string({ value: helpers.deep });
export const sibling = constant.string({ value: word });
export const installed = constant.string({ value: version });
export const note = constant.string({ value: read('note.txt') });
export const terms = constant.string({ value: read('terms.md') });
export const late = derive({}, () => read('late.txt'));
export const motto = constant.string({ path: '../../common/motto.txt' });
export const host = constant.string({ env: 'DATA_HOST', default: 'one' });
export const region = constant.string({ env: 'DATA_REGION', default: 'one' });
export const direct = constant.string({ value: process.env.DATA_DIRECT ?? 'one' });
export const codeCount = derive({ codes }, ({ codes }) => codes.length);`;

const CONSUMER = `
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import * as library from 'data-main';
const { counted, ...rest } = library;
const values = Object.entries(rest).map(([name, value]) => [name, value.getAll?.().map((row) => row.v).join() ?? value]);
const hasCommonJs = existsSync('../../packages/data-main/dist/index.cjs');
mkdirSync('dist', { recursive: true });
writeFileSync('dist/seen.json', JSON.stringify({ ...Object.fromEntries(values), count: counted.count, hasCommonJs }));`;

const ONE = 'v\none\n';

/** A library that has every kind of input, and an app that notes what it holds. No one writes `inputs`. */
export async function cacheFixture(plugin) {
  // Without this, Nx takes any change of the lockfile to affect every task.
  const pluginsConfig = { '@nx/js': { projectsAffectedByDependencyUpdates: 'auto' } };
  const workspace = new Workspace({ nxJson: { plugins: ['csv-schema/plugin'], pluginsConfig } });
  workspace.write({
    '.gitignore': 'node_modules\ndist\n.nx\n*.private.csv\n',
    ...libraryFiles('data-main', CONFIG, {
      'README.md': 'Words.',
      'lookups.spec.ts': '',
      'helper.ts': "export { deep } from '../../common/deep.mjs';\nexport const word: string = 'one';",
      ...Object.fromEntries(['inside.csv', 'fixed.csv', 'own.private.csv'].map((name) => [name, ONE])),
      ...Object.fromEntries(['note.txt', 'late.txt', 'terms.md'].map((name) => [name, 'one'])),
    }),
    ...libraryFiles(
      'data-base',
      tableOf('codes', "'codes.csv'", 'key: true') + tableOf('unused', "'unused.csv'"),
      {
        'codes.csv': ONE,
        'unused.csv': ONE,
      },
    ),
    ...libraryFiles('data-other', tableOf('rows', "'rows.csv'"), { 'rows.csv': ONE }),
    ...Object.fromEntries(
      [
        'outside.csv',
        'odd [v1] (a|b) {x,y} *+@!.csv',
        '[far] away.private.csv',
        'target.csv',
        'parts/a.csv',
      ].map((name) => [`common/${name}`, ONE]),
    ),
    'common/extra.csv': 'v\nextra\n',
    'common/motto.txt': 'one',
    'common/deep.mjs': "export const deep = 'one';",
    'packages/words/package.json': { name: 'words', version: '0.0.0', type: 'module', exports: './index.ts' },
    'packages/words/index.ts': "export const word: string = 'one';",
    'apps/app/build.mjs': CONSUMER,
    'apps/app/package.json': {
      name: 'app',
      dependencies: { 'data-main': '*' },
      nx: {
        targets: {
          build: {
            command: 'node build.mjs',
            options: { cwd: 'apps/app' },
            dependsOn: ['^build'],
            cache: true,
            outputs: ['{projectRoot}/dist'],
          },
        },
      },
    },
  });
  symlinkSync('../../common/target.csv', workspace.path('packages/data-main/link.csv'));
  for (const name of ['used', 'unused']) {
    for (const version of ['1.0.0', '2.0.0']) {
      workspace.write({
        'vendor/package/package.json': { name, version },
        'vendor/package/index.js': `exports.version = '${version}';`,
      });
      await workspace.run(`tar -czf vendor/${name}-${version}.tgz -C vendor package`);
    }
  }
  workspace.remove('vendor/package');
  await (plugin === 'local' ? addLocalPlugin : addInstalledPlugin)(workspace);
  await workspace.run('npm install -D ./vendor/used-1.0.0.tgz ./vendor/unused-1.0.0.tgz');
  await workspace.commit();
  return workspace;
}

async function addInstalledPlugin(workspace) {
  await workspace.run(`tar -xzf "${inject('tarball')}" -C vendor`);
  patchCompiler(workspace, 'vendor/package/dist');
  workspace.merge('vendor/package/package.json', { version: '99.0.0' });
  await workspace.run('tar -czf vendor/next.tgz -C vendor package');
  workspace.remove('vendor/package');
  workspace.merge('package.json', { dependencies: { 'csv-schema': `file:${inject('tarball')}` } });
  workspace.changeCompiler = () => workspace.run('npm install ./vendor/next.tgz');
}

/** The plugin as a project of the workspace, whose build turns tracked sources into a gitignored dist. */
async function addLocalPlugin(workspace) {
  const plugin = 'packages/csv-schema';
  await workspace.run(
    `tar -xzf "${inject('tarball')}" -C packages && mv packages/package ${plugin} && cp -r ${plugin}/dist ${plugin}/source`,
  );
  const build = {
    command: 'cp source/*.js dist',
    options: { cwd: plugin },
    cache: true,
    outputs: ['{projectRoot}/dist'],
    inputs: ['default', { externalDependencies: [] }],
  };
  workspace.merge(`${plugin}/package.json`, { scripts: {}, devDependencies: {}, nx: { targets: { build } } });
  workspace.changeCompiler = () => patchCompiler(workspace, `${plugin}/source`);
}
