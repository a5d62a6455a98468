import { describe, expect, it } from 'vitest';
import { columnCsv, compileCsv, expectErrors, valuesOf } from '../../../test/helpers.js';
import { field } from '../../builders/index.js';

describe('numbers', () => {
  it.each([
    ['integer', ',', ['01', '12.0', '-0', '+5', '1.2E+03', '−7', '2.000'], [1, 12, 0, 5, 1200, -7, 2]],
    ['integer', ',', ['1,000', '2,000,000', '9007199254740991'], [1000, 2e6, 9007199254740991]],
    ['integer', ';', ['1.000', '1.000.000'], [1000, 1e6]],
    [
      'number',
      ',',
      ['.5', '-1e-3', '5.', '2.644', '100000000000000000000000'],
      [0.5, -0.001, 5, 2.644, 1e23],
    ],
    ['number', ',', ['1,234', '1,234.5'], [1234, 1234.5]],
    ['number', ',', ['1,234', '2.644'], [1234, 2.644]],
    ['number', ';', ['12,5', '1,234', '2.644'], [12.5, 1.234, 2644]],
    ['number', ';', ['2.644', '0.125'], [2.644, 0.125]],
    ['number', ';', ['1\u00a0234,5', "1'000", '12 000'], [1234.5, 1000, 12000]],
    ['bigint', ',', ['9007199254740993', '-12.00', '1e20'], [9007199254740993n, -12n, 10n ** 20n]],
  ])('reads %s in a %j file: %j', async (kind, separator, cells, expected) => {
    expect(await valuesOf(cells, field[kind]('v'), separator)).toEqual(expected);
  });

  it.each([
    ['integer', ',', ['1.5'], /not a whole number/],
    ['integer', ',', ['12.0000000000000000001'], /not a whole number/],
    ['integer', ',', ['9007199254740992'], /bigint/],
    ['integer', ',', ['1.23457E+11'], /spreadsheet has rounded/],
    ['integer', ',', ['0x10'], /not an integer/],
    ['integer', ',', ['1 23'], /not an integer/],
    ['integer', ';', ['1,000', '2,000'], /could be 1000 or 1,.*decimal/],
    ['bigint', ',', ['1e999999999'], /exponent/],
    ['number', ',', ['1,234', '5,678'], /could be 1234 or 1.234.*decimal/],
    ['number', '\t', ['2.644', '2.000', '7'], /could be 2.644 or 2644/],
    ['number', ';', ['1.5', '2,5', '3,5'], /t.csv:3:3 .*different decimal marks/],
    ['number', ',', ['Infinity'], /not a number/],
    ['number', ',', ['1e999'], /beyond/],
    ['number', ',', ['1e-999'], /beyond/],
    ['number', ',', ['9007199254740993'], /loses digits/],
    ['number', ',', ['.'], /not a number/],
    ['number', ',', ['12,34.5'], /not a number/],
    ['number', ',', ['5 kg'], /unit/],
  ])('refuses %s in a %j file once: %j', (kind, separator, cells, pattern) =>
    expectErrors(compileCsv(columnCsv(cells, separator), { v: field[kind]('v') }), pattern),
  );

  it('obeys `decimal`', async () => {
    expect(await valuesOf(['1,234', '2.000'], field.number('v', { decimal: ',' }))).toEqual([1.234, 2000]);
    await expectErrors(
      compileCsv(columnCsv(['1.5', '2,5']), { v: field.number('v') }, { decimal: ',' }),
      /t.csv:2:3 .*decimal comma/,
    );
    await expectErrors(
      compileCsv(columnCsv(['1.5', '2.5', '3.5']), { v: field.number('v', { decimal: ',' }) }),
      /Set `decimal: '.'`/,
    );
  });

  it('checks bounds, which are inclusive', () =>
    expectErrors(
      compileCsv('v\n0\n1\n9\n10', { v: field.bigint('v', { min: 1n, max: 9 }) }),
      /:2:1 .*minimum of 1/,
      /:5:1 .*maximum of 9/,
    ));
});
