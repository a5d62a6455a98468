import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, it } from 'vitest';
import { expectFirstLibraryToWork } from '../support/first-library.js';
import { repository } from '../support/folder.js';
import { libraryFiles, tableOf, versions, Workspace } from '../support/workspace.js';

const { peerDependencies } = JSON.parse(
  readFileSync(join(repository, 'packages/csv-schema/package.json'), 'utf8'),
);
const [oldest] = /\d+\.\d+\.\d+/.exec(peerDependencies.nx);

it(`works on Nx ${oldest}, the oldest in its peer range`, async () => {
  const workspace = new Workspace({ devDependencies: { nx: oldest, typescript: versions.typescript } });
  await workspace.run(`npm install --save-dev "${inject('tarball')}"`);
  await expectFirstLibraryToWork(workspace);

  const csv = 'dist/ignored [1].csv';
  workspace.write(libraryFiles('data-a', tableOf('t', `'../../${csv}'`)));
  for (const rows of ['a', 'a\nb']) await workspace.write({ [csv]: `v\n${rows}` }).run('nx build data-a');
  expect(await workspace.evaluate('./packages/data-a/dist/index.mjs', 'lib.t.count')).toBe(2);
});

it('refuses an older Nx, and says what to do', async () => {
  const workspace = new Workspace({
    devDependencies: { nx: '21' },
    nxJson: { plugins: ['csv-schema/plugin'] },
  });
  workspace.write(libraryFiles('data-a', tableOf('t', "'t.csv'"), { 't.csv': 'v\na' }));
  await workspace.run(`npm install --force --save-dev "${inject('tarball')}"`);
  expect(await workspace.fail('nx build data-a')).toContain('needs Nx 22 or later');
});
