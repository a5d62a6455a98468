import { expect, it } from 'vitest';
import { compileCsv, expectErrors } from '../../test/helpers.js';
import { field } from '../builders/index.js';

const fields = {
  g: field.list('g'),
  a: field.integer('a', { nullable: true }),
  b: field.integer('b', { nullable: true }),
};
const build = (rows, options = {}) =>
  compileCsv(`g;a;b\n${rows}`, fields, { intervals: { n: { from: 'a', to: 'b', ...options } } });

it.each(['x;1;9\nx;20;30\nx;3;4', 'x;;9\nx;20;30\nx;;0', 'x;5;\nx;0;1\nx;9;'])(
  'names both lines of an overlap in %j',
  async (rows) => {
    const { diagnostics } = await build(rows);
    expect(
      diagnostics.map(({ location, related }) => [location.line, related.location.line].toSorted()),
    ).toEqual([[2, 4]]);
  },
);

it('checks each group, and each item of a list, on its own', async () => {
  expect((await build('x;1;9\ny;1;9', { per: ['g'] })).errors).toEqual([]);
  await expectErrors(build('x;1;9\ny,x;9;9', { per: ['g'] }), /^t.csv:3:.*overlap/);
});

it('refuses an end before the start, also where rows may overlap', () =>
  expectErrors(build('x;9;8', { overlaps: true }), /^t.csv:2:/));

it.each([
  [{ to: 'bb' }, /unknown field "bb"/],
  [{ to: 'g' }, /cannot compare/],
  [{ exclusiv: true }, /exclusive/],
])('refuses the option %j', (options, message) => expectErrors(build('x;1;2', options), message));
