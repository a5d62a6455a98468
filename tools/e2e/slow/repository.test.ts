import { expect, it } from 'vitest';
import { snapshotOfRepository } from '../support/workspace.js';

it('starts on a fresh clone, then rebuilds exactly what a change reaches', async () => {
  const clone = await snapshotOfRepository();
  expect(await clone.run('npm start')).toMatch(/people.byId\(1\): \w+ \w+ </);
  expect(await clone.tasks('nx build people-cli')).toMatchObject({
    'data-people:build': 'hit',
    'people-cli:build': 'hit',
  });

  clone.replace('packages/data-people/data/people.csv', '\n1,', '\n1,Edited');
  expect(await clone.tasks('nx build people-cli')).toMatchObject({
    'data-countries:build': 'hit',
    'data-people:build': 'ran',
    'people-cli:build': 'ran',
  });
  expect(await clone.run('node apps/people-cli/dist/main.js 1')).toContain('1: Edited');

  clone.replace('packages/codegen/src/modules/table-module.ts', '${table.count}', '${table.count + 0}');
  expect(await clone.tasks('nx build data-people')).toMatchObject({
    'data-countries:build': 'ran',
    'data-people:build': 'ran',
  });

  await clone.commit();
  clone.replace('packages/data-countries/data/countries.csv', 'IT,Italy\n', '');
  expect(await clone.fail('nx affected -t build --base=HEAD')).toMatch(
    /people.csv:\d+:\d+ error: country: "IT" is not a key/,
  );
});
