import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { expect, it, onTestFinished } from 'vitest';
import { Folder } from '../support/folder.js';
import { libraryFiles, tableOf, Workspace } from '../support/workspace.js';

const TOKEN = 'test-token';

/** Nx's self-hosted cache protocol, in memory and on the loopback interface. */
async function startCacheServer() {
  const entries = new Map();
  const server = createServer(async (request, response) => {
    const body = await buffer(request);
    if (request.headers.authorization !== `Bearer ${TOKEN}`) return response.writeHead(401).end();
    if (request.method === 'PUT') entries.set(request.url, body);
    response
      .writeHead(entries.has(request.url) ? 200 : 404)
      .end(request.method === 'GET' ? entries.get(request.url) : undefined);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return {
    NX_SELF_HOSTED_REMOTE_CACHE_SERVER: `http://127.0.0.1:${server.address().port}`,
    NX_SELF_HOSTED_REMOTE_CACHE_ACCESS_TOKEN: TOKEN,
  };
}

it('lets a second clone at another path rebuild nothing', async () => {
  const env = await startCacheServer();
  const first = new Workspace().write({
    ...libraryFiles('data-a', tableOf('a', "'../../common.csv'", 'key: true')),
    ...libraryFiles(
      'data-b',
      `import { a } from 'data-a/config';\n${tableOf('b', "'b.csv'", 'references: a')}`,
      { 'b.csv': 'v\none\n' },
    ),
    'common.csv': 'v\none\n',
  });
  await first.installPlugin();
  await first.commit();
  expect(await first.tasks('nx run-many -t build', env)).toEqual({
    'data-a:build': 'ran',
    'data-b:build': 'ran',
  });

  const second = new Folder();
  await first.run(`git clone -q . "${second.root}"`);
  await second.run('npm ci');
  expect(await second.tasks('nx run-many -t build', env)).toEqual({
    'data-a:build': 'hit',
    'data-b:build': 'hit',
  });
  expect(second.read('packages/data-b/dist/b.mjs')).toBe(first.read('packages/data-b/dist/b.mjs'));
});
