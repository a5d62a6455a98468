import * as valibot from 'valibot';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { columnCsv, compileCsv, expectErrors, rowsOf, valuesOf } from '../../test/helpers.js';
import { field } from '../builders/index.js';

const compileColumn = (cells, v) => compileCsv(columnCsv(cells), { v });

describe('text', () => {
  it('is never guessed into anything else', async () => {
    const cells = ['00501', '0E9', 'NA', 'null', '=1+1'];
    expect(await valuesOf(cells, field.string('v'))).toEqual(cells);
  });

  it('is trimmed and composed, unless told otherwise', async () => {
    const cells = ['\u00a0 a\r', 'e\u0301', '\u2126', '\u1112\u1161\u11ab'];
    expect(await valuesOf(cells, field.string('v'))).toEqual(['a', 'é', '\u2126', '한']);
    expect(await valuesOf(cells, field.string('v', { trim: false, normalize: false }))).toEqual(cells);
  });

  it('matches a pattern, also one with the g flag', () =>
    expectErrors(
      compileColumn(['ab', 'ab', 'a1'], field.string('v', { pattern: /^[a-z]+$/g })),
      /:4:3 .*does not match/,
    ));

  it('joins columns', async () => {
    const v = field.string(['a', 2], { join: ' ', nullable: true });
    expect(await rowsOf('a,b,c\nx , y,1\nx,,1\n,,1', { v })).toEqual([{ v: 'x y' }, { v: 'x' }, { v: null }]);
  });
});

describe('empty cells', () => {
  it('become null or the default, never 0', async () => {
    expect(await valuesOf(['', '-', '0'], field.integer('v', { nullable: true, nullValues: ['-'] }))).toEqual(
      [null, null, 0],
    );
    expect(await valuesOf([''], field.dateTime('v', { default: '2018-10-22' }))).toEqual([
      '2018-10-22T00:00:00.000Z',
    ]);
    await expectErrors(compileColumn([' '], field.number('v')), /:2:3 v: the cell is empty.*nullable/);
  });

  it("use the table's options unless the field has its own", async () => {
    const fields = { a: field.string(1, { nullable: true }), b: field.string(2, { nullValues: [] }) };
    expect(await rowsOf('a,b\n-,-', fields, { nullValues: ['-'] })).toEqual([{ a: null, b: '-' }]);
  });
});

it('reads booleans', async () => {
  expect(
    await valuesOf(['TRUE', 'yes', 'Y', 't', '1', 'False', 'NO', 'n', 'F', '0'], field.boolean('v')),
  ).toEqual([...Array(5).fill(true), ...Array(5).fill(false)]);
  await expectErrors(compileColumn(['2'], field.boolean('v')), /not a boolean/);
});

it('reads lists', async () => {
  expect(await valuesOf(['a; b;', ''], field.list('v', { separator: ';' }))).toEqual([['a', 'b'], []]);
  expect(await valuesOf(['a,b', ''], field.list('v', { nullable: true }))).toEqual([['a', 'b'], null]);
});

describe('enums', () => {
  it('take the declared spelling', async () => {
    expect(await valuesOf(['PAID', 'm', 'M'], field.enum('v', { values: ['paid', 'm', 'M'] }))).toEqual([
      'paid',
      'm',
      'M',
    ]);
    await expectErrors(
      compileColumn(['Mb', 'payd'], field.enum('v', { values: ['MB', 'mb', 'paid'] })),
      /:2:3/,
      /Did you mean "paid"/,
    );
  });

  it('find their values in code point order, and warn of two spellings', async () => {
    const { library, warnings } = await compileColumn(['😀', 'ｚ', 'a', 'A'], field.enum('v'));
    expect(library.tables[0].fields[0].members).toEqual(['A', 'a', 'ｚ', '😀']);
    expect(warnings).toEqual([expect.stringMatching(/:5:3 .*letter case/)]);
  });

  it('have a limit', () =>
    expectErrors(
      compileColumn(
        Array.from({ length: 10_001 }, (_, n) => `v${n}`),
        field.enum('v'),
      ),
      /limit of 10,000/,
    ));

  it('need a row for each value of a key', () =>
    expectErrors(compileColumn(['a'], field.enum('v', { key: true, values: ['a', 'b'] })), /no row for "b"/));
});

describe('custom fields', () => {
  it.each([
    ['a function', (text) => ({ size: Number(text) })],
    ['an async function', async (text) => ({ size: Number(text) })],
    ['Zod', z.string().transform((text) => ({ size: Number(text) }))],
    [
      'Valibot',
      valibot.pipe(
        valibot.string(),
        valibot.transform((text) => ({ size: Number(text) })),
      ),
    ],
  ])('parse with %s, but not empty cells', async (_, parser) => {
    expect(await valuesOf(['2', ''], field.custom('v', { parser, nullable: true }))).toEqual([
      { size: 2 },
      null,
    ]);
  });

  const cycle = { cycle: {} };
  cycle.cycle = cycle;
  it.each([
    [z.email(), /:2:3 v: "x" was refused: Invalid email/],
    [z.string().refine(async () => false, 'too late'), /too late/],
    [valibot.pipe(valibot.string(), valibot.minLength(2, 'too short')), /too short/],
    [() => Promise.reject('no'), /refused: no/],
    [() => ({ at: [new Date(0)] }), /instance of Date at at.0/],
    [() => new Map(), /instance of Map/],
    [() => () => {}, /a function/],
    [() => undefined, /gives undefined/],
    [Number, /gives NaN/],
    [() => cycle, /cycle/],
  ])('refuse case %#', (parser, pattern) =>
    expectErrors(compileColumn(['x'], field.custom('v', { parser })), pattern),
  );

  it('copy a result that the parser reuses', async () => {
    const shared = { text: '' };
    expect(
      await valuesOf(['a', 'b'], field.custom('v', { parser: (text) => Object.assign(shared, { text }) })),
    ).toEqual([{ text: 'a' }, { text: 'b' }]);
  });

  it('must be primitives of one type to be indexed and sorted', async () => {
    await expectErrors(
      compileColumn(['a', 'b'], field.custom('v', { parser: (text) => [text], unique: true })),
      /not a primitive/,
    );
    await expectErrors(
      compileColumn(['1', '"a"'], field.custom('v', { parser: JSON.parse, sort: 'asc' })),
      /:3:3 .*cannot be ordered/,
    );
  });
});
