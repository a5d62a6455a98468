import { renameSync } from 'node:fs';
import { expect, it } from 'vitest';
import { expectLibraryToWork } from '../support/first-library.js';
import { Folder } from '../support/folder.js';
import { snapshotOfRepository, versions, Workspace } from '../support/workspace.js';

/** A new workspace, with a fresh clone beside it. */
async function besideAClone() {
  const parent = new Folder();
  const clone = await snapshotOfRepository();
  const workspace = new Workspace({ devDependencies: { typescript: versions.typescript } });
  for (const [folder, name] of [
    [clone, 'csv-schema'],
    [workspace, 'workspace'],
  ]) {
    renameSync(folder.root, parent.path(name));
    folder.root = parent.path(name);
  }
  await workspace.run('npm install');
  await workspace.commit();
  const blocksOf = (page, language) =>
    [...clone.read(page).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(
      ([, code]) => code,
    );
  return { workspace, blocksOf };
}

it("the README's install from a git URL works as written", async () => {
  const { workspace, blocksOf } = await besideAClone();
  const commands = blocksOf('README.md', 'sh').find((block) => block.includes('git+file://'));
  expect(await workspace.run(`set -e\n${commands}`)).toContain('pets: 3 rows');
  await expectLibraryToWork(workspace);
});

it('every command of getting started works as written', async () => {
  const { workspace, blocksOf } = await besideAClone();
  const page = 'docs/getting-started.md';
  const output = await workspace.run(`set -e\n${blocksOf(page, 'sh').join('')}`);
  expect(output).toContain("{ cityId: 1, name: 'Northwick', zip: '00501', area: 12.5 }");
  expect([workspace.read('packages/data-cities/csv-schema.config.ts')]).toEqual(blocksOf(page, 'ts'));
});
