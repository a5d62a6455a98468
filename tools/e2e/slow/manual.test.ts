import { renameSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { expectLibraryToWork } from '../support/first-library.js';
import { Folder } from '../support/folder.js';
import { GeneratedWorkspace } from '../support/generated.js';
import { serve } from '../support/serving.js';
import { snapshotOfRepository, versions, Workspace } from '../support/workspace.js';

/** A new workspace, with a fresh clone beside it. */
async function besideAClone(workspace) {
  const parent = new Folder();
  const clone = await snapshotOfRepository();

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
  const { workspace, blocksOf } = await besideAClone(
    new Workspace({ devDependencies: { typescript: versions.typescript } }),
  );
  const commands = blocksOf('README.md', 'sh').find((block) => block.includes('git+file://'));
  expect(await workspace.run(`set -e\n${commands}`)).toContain('pets: 3 rows');
  await expectLibraryToWork(workspace);
});

it('getting started leads to a served app, as written', async () => {
  const { workspace, blocksOf } = await besideAClone(new GeneratedWorkspace('references'));
  await workspace.generate(
    '@nx/react:app apps/web --bundler=vite --linter=none --unitTestRunner=none --style=css --routing=false',
  );
  const page = 'docs/getting-started.md';
  const [install, create, link, start, review] = blocksOf(page, 'sh');
  await workspace.run(`set -e\n${install}${create}`);
  const words = (code) => code.replace(/\s+/g, ' ');
  expect(words(workspace.read('packages/data-cities/csv-schema.config.ts'))).toBe(
    words(blocksOf(page, 'ts')[0]),
  );
  await workspace.write({ 'apps/web/src/app/app.tsx': blocksOf(page, 'tsx')[0] }).run(`set -e\n${link}`);
  await workspace.commit();
  await workspace.unbuild();

  const answers = await serve(workspace, (port) => `${start.trim()} --port ${port}`);
  await answers('/', 'root');
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const tab = await browser.newPage();
  await tab.goto(answers.url);
  await tab.getByText('Northwick').waitFor({ timeout: 120_000 });
  workspace.replace('packages/data-cities/data/cities.csv', 'Northwick', 'Eastwick');
  await tab.getByText('Eastwick').waitFor({ timeout: 120_000 });
  expect(await workspace.run(`set -e\n${review}`)).toContain('"Northwick" → "Eastwick"');
}, 900_000);
