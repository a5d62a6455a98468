import { pathToFileURL } from 'node:url';
import { it } from 'vitest';
import { expectFirstLibraryToWork } from '../support/first-library.js';
import { snapshotOfRepository, versions, Workspace } from '../support/workspace.js';

it('works when installed from a git URL', async () => {
  const { root } = await snapshotOfRepository();
  const workspace = new Workspace({ devDependencies: { typescript: versions.typescript } });
  await workspace.run(`npm install --save-dev "git+${pathToFileURL(root)}"`);
  await expectFirstLibraryToWork(workspace);
});
