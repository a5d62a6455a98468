import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { compileFiles, expectErrors } from '../../test/helpers.js';
import { constant, derive, field, table } from '../builders/index.js';
import { sourcesOf } from '../schema/sources.js';

const env = 'SETTING';
const fromVariable = (v, text) => compileFiles({ v }, {}, { [env]: text });

describe('constants', () => {
  it.each([
    ['string', {}, ' a b\n', 'a b'],
    ['integer', { positive: true }, '0443', 443],
    ['number', { max: 1 }, '.5', 0.5],
    ['boolean', {}, 'No', false],
    ['enum', { values: ['live', 'test'] }, 'LIVE', 'live'],
    ['regex', { flags: 'i' }, '^a/b$', /^a\/b$/i],
    ['bytes', {}, ' é', new Uint8Array([32, 195, 169])],
    ['json', { schema: z.object({ n: z.number().default(1) }) }, '{}', { n: 1 }],
    ['json', {}, 'null', null],
    [
      'json',
      {},
      '{"a":{"a":"a","b":0e5},"b":[{"b":"\\"b\\":{1e999"}]}',
      { a: { a: 'a', b: 0 }, b: [{ b: '"b":{1e999' }] },
    ],
    ['integer', { default: 0 }, ' ', 0],
  ])('read %s with %j from a variable and from a file', async (kind, options, text, expected) => {
    const exports = {
      a: constant[kind]({ env, ...options }),
      b: constant[kind]({ path: 'b.txt', ...options }),
    };
    expect((await compileFiles(exports, { 'b.txt': text }, { [env]: text })).exported).toEqual({
      a: expected,
      b: expected,
    });
  });

  it.each([
    ['string', {}, undefined, /SETTING is not set/],
    ['string', {}, ' ', /SETTING is empty/],
    ['string', { pattern: /^x/ }, 'hush-hush', /SETTING does not match/],
    ['number', { positive: true }, '0', /not above zero/],
    ['number', {}, '1,234', /ambiguous/],
    ['enum', { values: ['a'] }, 'hush-hush', /one of "a"/],
    ['enum', {}, 'a', /needs `values`/],
    ['regex', {}, '(hush-hush', /not a regular expression/],
    ['regex', { flags: 'g' }, 'a', /stateful/],
    ['json', {}, 'hush-hush', /not JSON/],
    ['json', {}, '[9007199254740993]', /past 2\^53/],
    ['json', {}, '{"hush":{"a":1},"h\\u0075sh" :2}', /a name twice/],
    ['json', {}, '[-1e999]', /beyond what a number/],
    ['json', {}, '[0.01e-999]', /beyond what a number/],
    [
      'json',
      { schema: z.string().refine(() => false, { error: ({ input }) => `bad ${input}` }) },
      '"hush-hush"',
      /bad \*\*\*/,
    ],
    ['string', { value: 'a' }, 'a', /exactly one source/],
    ['integer', { min: 1, default: 0 }, '5', /`default` 0/],
  ])('refuse %s with %j: %j', async (kind, options, text, pattern) => {
    const compiling = fromVariable(constant[kind]({ env, ...options }), text);
    await expectErrors(compiling, pattern);
    expect(JSON.stringify((await compiling).diagnostics)).not.toContain('hush');
  });

  it('name a missing file, unless there is a default', async () => {
    await expectErrors(compileFiles({ v: constant.string({ path: 'v.txt' }) }), /"v.txt" does not exist/);
    expect((await compileFiles({ v: constant.string({ path: 'v.txt', default: 'x' }) })).exported).toEqual({
      v: 'x',
    });
  });
});

describe('derive', () => {
  const rows = table({ data: 'n\n2\n1', fields: { n: field.integer('n', { sort: 'asc' }) } });

  it('computes each value once, from sorted and frozen rows, and emits only exports', async () => {
    const compute = vi.fn((inputs) => inputs.rows.map(({ n }) => n));
    const list = derive({ rows }, compute);
    const { exported } = await compileFiles({
      list,
      total: derive({ list }, async (inputs) => inputs.list[0] + inputs.list[1]),
    });
    expect(exported).toEqual({ list: [1, 2], total: 3 });
    expect(compute).toHaveBeenCalledTimes(1);
    await expectErrors(compileFiles({ v: derive({ rows }, (inputs) => inputs.rows.reverse()) }), /threw/);
  });

  it('does not run on an input that failed', () =>
    expectErrors(
      compileFiles({ v: derive({ host: constant.string({ env }) }, ({ host }) => host.length) }),
      /constant host: .*not set/,
    ));

  it('refuses what is not plain data', () =>
    expectErrors(compileFiles({ v: derive({}, () => new Set()) }), /instance of Set/));

  it.each([
    (secret) => `cannot use ${secret}!`,
    (secret) => secret.toUpperCase(),
    (secret) => encodeURIComponent(secret),
    (secret) => JSON.parse(secret),
  ])('keeps a variable out of what callback %# throws', async (leak) => {
    const v = derive({ token: constant.string({ env }) }, ({ token }) => {
      throw new Error(leak(token));
    });
    const { errors } = await fromVariable(v, 'hush/hush hush-hush-hush-hush-hush');
    expect(errors).toEqual([expect.stringContaining('***')]);
    expect(errors[0]).not.toMatch(/hush/i);
  });
});

it('lists the sources of private definitions without reading them', () => {
  const keys = table({ path: 'keys.csv', fields: { v: field.string('v', { key: true }) } });
  const rows = table({ path: ['a.csv'], fields: { v: field.string('v', { references: keys }) } });
  const v = derive(
    { rows, host: constant.string({ env }), logo: constant.bytes({ path: '../logo.png' }) },
    () => 1,
  );
  expect(sourcesOf({ v }, { directoryOf: () => '/lib' })).toMatchObject({
    files: ['/lib/a.csv', '/logo.png', '/lib/keys.csv'],
    variables: [env],
  });
});
