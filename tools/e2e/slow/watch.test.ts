import { beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { libraryFiles, tableOf, Workspace } from '../support/workspace.js';

let workspace;
beforeAll(async () => {
  workspace = await new Workspace()
    .write(libraryFiles('data-a', tableOf('t', "'../../t.csv'", 'key: true')))
    .installPlugin();
  workspace.merge('packages/data-a/package.json', {
    nx: { targets: { build: { options: { formats: ['esm', 'cjs'] } } } },
  });
});

it.each(['nx dev data-a', 'nx build data-a --watch'])(
  '`%s` rebuilds, and survives a bad edit',
  async (command) => {
    workspace.write({ 't.csv': 'v\na\n' });
    const running = workspace.start(command);
    onTestFinished(running.stop);
    const prints = (text) => vi.waitFor(() => expect(running.output()).toContain(text), { timeout: 60_000 });

    await prints('t: 1 row');
    workspace.write({ 't.csv': 'v\na\na\n' });
    await prints('t.csv:3:1 error');
    workspace.write({ 't.csv': 'v\na\nb\n' });
    await prints('t: 2 rows');
    expect(await workspace.evaluate('./packages/data-a/dist/index.cjs', 'lib.t.count')).toBe(2);

    // What a stopped watch leaves must not become a cache entry.
    await running.stop();
    await workspace.write({ 't.csv': 'v\na\n' }).run('nx build data-a');
    expect(await workspace.evaluate('data-a', 'lib.t.count')).toBe(1);
  },
);
