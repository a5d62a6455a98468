import { expect } from 'vitest';

/** What a new user does after installing. */
export async function expectFirstLibraryToWork(workspace) {
  await workspace.run('nx g csv-schema:init');
  await workspace.run('nx g csv-schema:lib data-pets');
  expect(await workspace.tasks('nx build data-pets')).toEqual({ 'data-pets:build': 'ran' });
  await expectLibraryToWork(workspace);
}

/** That the built sample, data-pets, imports, is cached, and has a config that is really type-checked. */
export async function expectLibraryToWork(workspace) {
  expect(await workspace.evaluate('data-pets', 'lib.pets.byId(1)')).toEqual({
    id: 1,
    name: 'First',
    status: 'active',
  });
  expect(await workspace.evaluate('data-pets/pets', 'lib.filterByStatus("retired").length')).toBe(1);
  expect(await workspace.tasks('nx build data-pets')).toEqual({ 'data-pets:build': 'hit' });

  await workspace.run('tsc -p packages/data-pets');
  workspace.replace('packages/data-pets/csv-schema.config.ts', 'filterBy', 'filter_by');
  expect(await workspace.fail('tsc -p packages/data-pets')).toContain("'filter_by' does not exist");
}
