import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { serve } from '../support/serving.js';
import { libraryFiles, Workspace } from '../support/workspace.js';

const COUNT = 100_000;
const emailOf = (n) => `${createHash('md5').update(String(n)).digest('hex').slice(0, 12)}@example.com`;
const CONFIG = `export const people = table({ path: 'people.csv', load: 'onDemand',
  fields: { id: field.integer('id', { key: true }), email: field.string('email', { unique: true }), town: field.string('town', { filterBy: true }) } });`;
const PRINT = `people.byEmail('${emailOf(77_777)}').then((row) => console.log('Found ' + row.id));`;
let workspace;
let browser;

beforeAll(async () => {
  workspace = new Workspace({ devDependencies: { vite: '8.4.4', webpack: '5.114.1' } });
  const lines = Array.from({ length: COUNT }, (_, n) => `${n},${emailOf(n)},Town ${n % 977}`);
  workspace.write({
    ...libraryFiles('data-big', CONFIG, { 'people.csv': `id,email,town\n${lines.join('\n')}` }),
    'esm.mjs': `import { people } from 'data-big'; ${PRINT}`,
    'cjs.cjs': `const { people } = require('./packages/data-big/dist/index.cjs'); ${PRINT}`,
    'page/index.html': '<link rel="icon" href="data:,"><script type="module" src="./main.js"></script>',
    'page/main.js':
      "import { byEmail } from '../packages/data-big/dist/people.mjs'; window.byEmail = byEmail;",
  });
  await workspace.installPlugin();
  await workspace.run('nx build data-big --formats=esm,cjs && vite build page');
  browser = await launchChromium();
});
afterAll(() => browser?.close());

it.each(['esm.mjs', 'cjs.cjs'])('runs in Node, from %s', async (entry) => {
  expect(await workspace.run(`node ${entry}`)).toBe('Found 77777\n');
});

it('runs through webpack, in chunks', async () => {
  const options = {
    mode: 'production',
    target: 'node',
    entry: './esm.mjs',
    optimization: { minimize: false },
    output: { path: workspace.path('dist') },
  };
  workspace.write({
    'pack.cjs': `require('webpack')(${JSON.stringify(options)}, (error, stats) => process.exit(error || stats.hasErrors() ? 1 : 0));`,
  });
  expect(await workspace.run('node pack.cjs && node dist/main.js')).toBe('Found 77777\n');
  expect(workspace.read('dist/main.js')).not.toContain('@example.com","');
});

async function openPage() {
  const answers = await serve(workspace, (port) => `vite preview page --port ${port} --strictPort`);
  await answers('/', 'script');
  const page = await browser.newPage();
  const responses = [];
  page.on('response', (response) => response.url().endsWith('.js') && responses.push(response));
  await page.goto(answers.url);
  const find = (n) =>
    page.evaluate((email) => window.byEmail(email).then((row) => row.id, String), emailOf(n));
  return { page, responses, find };
}

it('fetches at most 30 kB for a lookup in Chromium', async () => {
  const { responses, find } = await openPage();
  expect(await find(77_777)).toBe(77_777);
  const sizes = await Promise.all(responses.map(async (response) => gzipSync(await response.body()).length));
  expect(sizes).toHaveLength(5);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(30_000);
});

it('rejects when the connection is cut, and recovers', async () => {
  const { page, find } = await openPage();
  await page.route('**/*.js', (route) => route.abort('connectionreset'), { times: 1 });
  expect(await find(5)).toContain('A part of the table people could not be loaded');
  expect(await find(5)).toBe(5);
});
