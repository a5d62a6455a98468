import { spawnSync } from 'node:child_process';
import { people } from 'data-people';
import { expect, it } from 'vitest';

const run = (...queries) => spawnSync(process.execPath, ['dist/main.js', ...queries], { encoding: 'utf8' });

it('prints a tour without arguments', () => {
  expect(run().stdout).toContain(`people.byId(1): ${people.byId(1).identifier} <`);
});

it('finds one person by id, email and name', () => {
  const { id, email, identifier } = people.getAll().find((person) => person.email);
  const { stdout, status } = run(String(id), email.toUpperCase(), identifier);
  expect(stdout.split(`: ${identifier} <${email}>`)).toHaveLength(4);
  expect(status).toBe(0);
});

it('fails for nobody', () => {
  expect(run('nobody@example.com')).toMatchObject({ status: 1, stdout: 'nobody@example.com: nobody\n' });
});
