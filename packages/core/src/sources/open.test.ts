import { describe, expect, it } from 'vitest';
import { compileFiles, expectErrors, rowsOf } from '../../test/helpers.js';
import { constant, derive, field, table } from '../builders/index.js';

describe('a pattern', () => {
  const names = [
    'd/b.csv',
    'd/B.csv',
    'd/x/a.csv',
    'd/.a.csv',
    'd/.x/a.csv',
    'd/~$a.csv',
    'd/[a].txt',
    'd/a.txt',
    'e/*.csv',
    'e/a.csv',
  ];
  const files = Object.fromEntries(names.map((name) => [name, `v\n${name}`]));
  const build = (path) => compileFiles({ t: table({ path, fields: { v: field.string('v') } }) }, files);

  it.each([
    ['d/*.csv', ['d/B.csv', 'd/b.csv']],
    ['d/**/*.csv', ['d/B.csv', 'd/b.csv', 'd/x/a.csv']],
    ['d/[a]*', ['d/[a].txt']],
    ['e/*.csv', ['e/*.csv']],
    [['d/x/*.csv', 'd/*/a.csv'], ['d/x/a.csv']],
  ])('%j reads %j', async (path, read) =>
    expect((await build(path)).exported.t.map(({ v }) => v)).toEqual(read),
  );

  it('must match', () => expectErrors(build('d/*.tsv'), /no file matches "d\/\*.tsv"/));
});

describe('rows', () => {
  const fields = {
    id: field.integer('id'),
    on: field.boolean('Is On', { nullable: true }),
    tags: field.list('tags'),
  };
  const build = (rows) => compileFiles({ t: table({ rows: derive({}, () => rows), fields }) });

  it('parse text, check other values, and take what is missing as empty', async () => {
    const { exported } = await build([
      { id: '01', is_on: 'yes', tags: 'a, b' },
      { id: 2, is_on: false, tags: ['a,b'] },
      { id: 3, tags: null },
    ]);
    expect(exported.t).toEqual([
      { id: 1, on: true, tags: ['a', 'b'] },
      { id: 2, on: false, tags: ['a,b'] },
      { id: 3, on: null, tags: [] },
    ]);
  });

  it('are named by number', async () => {
    const { diagnostics } = await build([{ id: 1, is_on: true, tags: [] }, { id: 1.5 }]);
    expect(diagnostics).toMatchObject([{ location: { row: 2 }, field: 'id' }]);
  });

  it.each([[{}], [[1]], [[[]]]])('cannot be %j', (rows) => expectErrors(build(rows), /plain objects/));

  it('can come from a JSON file', async () => {
    const t = table({ rows: constant.json({ path: 't.json' }), fields: { id: fields.id } });
    expect((await compileFiles({ t }, { 't.json': '[{ "id": 7, "more": {} }]' })).exported.t).toEqual([
      { id: 7 },
    ]);
  });

  it('come from no JSON that is nested without end', () =>
    expectErrors(
      compileFiles({ j: constant.json({ path: 'j' }) }, { j: '['.repeat(1e6) + ']'.repeat(1e6) }),
      /levels/,
    ));
});

it.each([
  ["a,b\n1,'x, ''y'''", { quote: "'" }, "x, 'y'"],
  ['a\tb\n1\t"x', { quote: false }, '"x'],
  ['a,b\n1,"x\\\\y \\"z\\""', { escape: '\\' }, 'x\\y "z"'],
  ['# A note\n# a\tb\n1\tx\n# End', { comment: '#' }, 'x'],
])('reads %j under %j', async (csv, options, b) => {
  expect(await rowsOf(csv, { a: field.string('a'), b: field.string('b') }, options)).toEqual([{ a: '1', b }]);
});
