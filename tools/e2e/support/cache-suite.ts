import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { hits, reruns } from './cache-cases.js';
import { cacheFixture } from './cache-fixture.js';

/** Applies the cases in turn to one workspace, and checks `nx affected`, the cache and the built values. */
export function describeCache(plugin, daemon, names = /./) {
  const isChosen = ({ name, only = plugin }) => only === plugin && names.test(name);
  describe(`${plugin} plugin, NX_DAEMON=${daemon}`, () => {
    let workspace;
    let seen;

    beforeAll(async () => {
      workspace = await cacheFixture(plugin);
      workspace.env.NX_DAEMON = daemon;
      expect(await workspace.run('nx build app --output-style=static')).not.toContain('warning');
      // A library that never hits would pass every case that must rerun.
      expect(await workspace.tasks('nx build app')).toMatchObject({
        'data-main:build': 'hit',
        'app:build': 'hit',
      });
      seen = workspace.json('apps/app/dist/seen.json');
    });
    afterAll(() => workspace?.run('nx daemon --stop'));

    async function affectedTasks() {
      await workspace.run(
        'nx affected -t build --base=HEAD --exclude-task-dependencies --graph=.nx/affected.json',
      );
      await workspace.commit();
      return Object.keys(workspace.json('.nx/affected.json').tasks.tasks);
    }

    it.each(reruns.filter(isChosen))('reruns after $name', async ({ change, values, git = true }) => {
      expect(seen).not.toMatchObject(values);
      await change(workspace);
      if (git) {
        expect(await affectedTasks()).toEqual(expect.arrayContaining(['data-main:build', 'app:build']));
      }
      expect(await workspace.tasks('nx build app')).toMatchObject({
        'data-main:build': 'ran',
        'app:build': 'ran',
      });
      seen = { ...seen, ...values };
      expect(workspace.json('apps/app/dist/seen.json')).toEqual(seen);
    });

    it.each(hits.filter(isChosen))('is a hit after $name', async ({ change }) => {
      await change(workspace);
      expect(await affectedTasks()).not.toContain('data-main:build');
      expect(await workspace.tasks('nx build app')).toMatchObject({ 'data-main:build': 'hit' });
      expect(await workspace.evaluate('data-main', 'lib.literal')).toBe(seen.literal);
    });
  });
}
