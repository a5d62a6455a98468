import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { compileCsv, compileFiles, expectErrors, rowsOf } from '../../test/helpers.js';
import { field, table } from '../builders/index.js';

describe('order', () => {
  const csv = 'id,a,b\n1,x,2\n2,,1\n3,😀,1\n4,ｚ,1\n5,x,2\n6,x,10\n7,X,1';
  const idsBy = async (a, b) => {
    const fields = {
      id: field.integer('id'),
      a: field.string('a', { sort: a, nullable: true }),
      b: field.integer('b', { sort: b }),
    };
    return (await rowsOf(csv, fields)).map(({ id }) => id);
  };

  it('is by code point, with null last and ties in file order', async () =>
    expect(await idsBy('asc', 'desc')).toEqual([7, 6, 1, 5, 4, 3, 2]));
  it('is reversed by flipping every direction', async () =>
    expect(await idsBy('desc', 'asc')).toEqual([2, 3, 4, 5, 1, 6, 7]));

  it('can be by a field whose name is a number, unless it has to rank among others', async () => {
    const byYear = { id: field.integer('id'), 2020: field.integer('b', { sort: 'asc' }) };
    expect((await rowsOf(csv, byYear)).map(({ id }) => id)).toEqual([2, 3, 4, 7, 1, 5, 6]);
    await expectErrors(
      compileCsv(csv, { ...byYear, id: field.integer('id', { sort: 'asc' }) }),
      /field 2020: its rank/,
    );
  });
});

describe('uniqueness', () => {
  it('compares parsed values, and names both lines', async () => {
    const { diagnostics } = await compileCsv('v\n1\n2\n1.0', { v: field.integer('v', { key: true }) });
    expect(diagnostics).toMatchObject([{ location: { line: 4 }, related: { location: { line: 2 } } }]);
  });

  it('passes over nulls, but not over defaults or letter case', async () => {
    const csv = 'n,v\n1,\n2,\n3,a\n4,A';
    expect(await rowsOf(csv, { v: field.string('v', { unique: true, nullable: true }) })).toHaveLength(4);
    await expectErrors(
      compileCsv(csv, { v: field.string('v', { unique: true, default: '-', ignoreCase: true }) }),
      /:3:3/,
      /:5:3/,
    );
  });

  it('keeps the parts of a combination apart', () => {
    const fields = { a: field.string('a'), b: field.string('b', { nullable: true }) };
    const csv = 'a,b\n"x,y",z\nx,"y,z"\nx,\nx,\nx,"y,z"';
    return expectErrors(
      compileCsv(csv, fields, { indexes: [{ fields: ['a', 'b'], unique: true }] }),
      /:6:1 a, b: the combination/,
    );
  });

  it('is checked after dedupe', async () => {
    const fields = { id: field.integer('id', { key: true }), tags: field.list('tags') };
    expect(await rowsOf('id,tags,x\n1,"a,b",p\n01,"a, b",q', fields, { dedupe: true })).toHaveLength(1);
    await expectErrors(compileCsv('id,tags\n1,a\n1,b', fields, { dedupe: true }), /duplicate key/);
  });
});

describe('references', () => {
  const keyed = (code, data = 'code\nIT\nFR') => table({ data, fields: { code } });
  const referring = (csv, v) => compileCsv(csv, { v });

  it('give an enum the values of the key', async () => {
    const { library, exported } = await referring(
      'v\nit',
      field.enum('v', { references: keyed(field.enum('code', { key: true, ignoreCase: true })) }),
    );
    expect([library.tables[0].fields[0].members, exported.t]).toEqual([['FR', 'IT'], [{ v: 'IT' }]]);
  });

  it('fail at the line, with the nearest key', async () => {
    const references = keyed(field.string('code', { key: true }));
    await expectErrors(
      referring('v\nIT\nFX', field.string('v', { references })),
      /t.csv:3:1 .*nearest key is "FR"/,
    );
    await expectErrors(referring('v\n"IT,XX"', field.list('v', { references })), /"XX" is not a key/);
    await expectErrors(
      referring('v\nIT', field.string('v', { references, default: 'XX' })),
      /config.ts .*"XX"/,
    );
  });

  it('work within a table, forwards too', () => {
    const fields = {
      boss: field.integer('boss', { references: 'self', nullable: true }),
      id: field.integer('id', { key: true }),
    };
    return expectErrors(compileCsv('id,boss\n1,2\n2,\n3,5', fields), /:4:3 .*nearest key is 3/);
  });

  it('need a key of a kind that can match', async () => {
    await expectErrors(
      referring('v\nIT', field.string('v', { references: keyed(field.string('code')) })),
      /no `key`/,
    );
    await expectErrors(
      referring('v\n1\n2', field.integer('v', { references: keyed(field.string('code', { key: true })) })),
      /Use field.string/,
    );
  });

  it('add nothing to the error of a key that was refused', () =>
    expectErrors(
      referring(
        'v\n2',
        field.integer('v', { references: keyed(field.integer('code', { key: true }), 'code\n1\n2x') }),
      ),
      /"2x"/,
    ));
});

describe('check', () => {
  const fields = { v: field.integer('v') };

  it('sees each whole row, beside the other problems', () =>
    expectErrors(
      compileCsv('v\n1\nx\n2', fields, { check: ({ v }) => (v % 2 ? undefined : `${v} is even`) }),
      /:3:1 /,
      /:4:1 2 is even/,
    ));

  it('cannot return a boolean, or change the row', async () => {
    await expectErrors(compileCsv('v\n1\n2', fields, { check: () => false }), /returned false/);
    await expectErrors(compileCsv('v\n1', fields, { check: (row) => void (row.v = 2) }), /threw/);
  });
});

describe('mistakes in the config', () => {
  const v = field.string('v');

  it.each([
    [{ v: field.string('v', { filter_by: true }) }, {}, /Did you mean "filterBy"/],
    [{ v: field.string('v', { min: 1 }) }, {}, /unknown option "min"/],
    [{ v: field.string('v', { sort: 'up' }) }, {}, /"asc" or "desc"/],
    [{ v: field.string('v', { key: true, nullable: true }) }, {}, /never empty/],
    [{ v: field.string('v', { default: 'x', nullable: true }) }, {}, /Keep one/],
    [{ v: field.string('v', { references: undefined }) }, {}, /undefined/],
    [{ v: field.integer('v', { default: 0, min: 1 }) }, {}, /`default` 0 is below/],
    [{ v: field.integer('v', { min: 2, max: 1 }) }, {}, /above `max`/],
    [{ v: field.integer('v', { ignoreCase: true }) }, {}, /does not apply/],
    [{ v: field.enum('v', { values: ['a', 'a'] }) }, {}, /twice/],
    [{ v: field.list('v', { unique: true }) }, {}, /list cannot/],
    [{ v: field.custom('v', {}) }, {}, /needs a `parser`/],
    [{ v: field.string(0) }, {}, /number from 1/],
    [{ v: 'v' }, {}, /not a field/],
    [{ a: field.string('v', { key: true }), b: field.string('v', { key: true }) }, {}, /one `key`/],
    [{}, {}, /no `fields`/],
    [[v], {}, /an object of fields/],
    [{ v, __proto__: v }, {}, /in brackets/],
    [{ v }, { header: false }, /Did you mean "headers"/],
    [{ v }, { headers: false }, /by number/],
    [{ v }, { data: 'v' }, /both `path` and `data`/],
    [{ v }, { separator: ';;' }, /one character/],
    [{ v }, { path: ['t.csv', './t.csv'] }, /twice/],
    [{ v }, { indexes: [{ fields: ['w'] }] }, /unknown field "w"/],
  ])('case %#', (fields, options, pattern) => expectErrors(compileCsv('v\n1', fields, options), pattern));

  it('are reported with those of the data, and of other tables', () =>
    expectErrors(
      compileFiles(
        {
          a: table({
            path: 'a.csv',
            fields: {
              v: field.string('v', { uniq: true }),
              n: field.integer('n'),
              m: field.string('missing'),
            },
          }),
          b: table({ path: 'b.csv', fields: { v } }),
          c: 1,
        },
        { 'a.csv': 'v,n\nx,y' },
      ),
      /export c/,
      /uniq/,
      /b.csv/,
      /no column "missing"/,
      /"y" is not an integer/,
    ));
});

describe('a table of several files', () => {
  const parser = z.string().refine(async (text) => text !== 'bad');
  const t = table({
    path: ['a.csv', 'b.csv'],
    fields: { tags: field.list('tags', { separator: ' ' }), v: field.custom('v', { parser }) },
  });

  it('keeps lists whole, and awaits parsers in each file', async () => {
    const { exported } = await compileFiles(
      { t },
      { 'a.csv': 'tags,v\nx y,1\n', 'b.csv': 'tags,v\n,2\nz,3\n' },
    );
    expect(exported.t).toEqual([
      { tags: ['x', 'y'], v: '1' },
      { tags: [], v: '2' },
      { tags: ['z'], v: '3' },
    ]);
  });

  it('reports a cell at its line in its own file', () =>
    expectErrors(
      compileFiles({ t }, { 'a.csv': 'tags,v\nx,1\nx,2\n', 'b.csv': 'tags,v\nx,\nx,bad\n' }),
      /^b.csv:2:3 v: the cell is empty/,
      /^b.csv:3:3 v: "bad"/,
    ));
});
