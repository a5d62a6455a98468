import { describe, expect, it } from 'vitest';
import { columnCsv, compileCsv, expectErrors, valuesOf } from '../../test/helpers.js';
import { field } from '../builders/index.js';

it.each([
  ['integer', { unit: '$' }, ['-$5', '$-5', '$ 1,200', '7'], [-5, -5, 1200, 7]],
  ['number', { unit: ['€', 'EUR'], decimal: ',' }, ['1,5 €', 'EUR 2'], [1.5, 2]],
  ['integer', { scale: 2 }, ['19.9', '0.07', '-1.10', '1.15', '4.3500', '3'], [1990, 7, -110, 115, 435, 300]],
  ['integer', { scale: 2, min: 100, default: 250 }, ['1,00', ''], [100, 250]],
  ['bigint', { scale: 18 }, ['1.000000000000000001'], [10n ** 18n + 1n]],
  ['number', {}, ['-0', '0.10000000000000001'], [0, 0.1]],
  ['boolean', { trueValues: ['x'], default: false }, ['X', '', 'no'], [true, false, false]],
  [
    'time',
    {},
    ['8:15', '08:15:30', '8:15 PM', '12:00 AM', '24:00'],
    ['08:15:00', '08:15:30', '20:15:00', '00:00:00', '24:00:00'],
  ],
  ['list', { of: 'integer', separator: ';' }, ['1; 02', ''], [[1, 2], []]],
  ['list', { of: 'number' }, ['1.5,2'], [[1.5, 2]]],
  ['list', { of: 'enum', values: ['Red', 'Tan'] }, ['red,Tan'], [['Red', 'Tan']]],
  ['string', {}, ['="00123"'], ['00123']],
])('%s %j reads %j', async (kind, options, cells, values) => {
  expect(await valuesOf(cells, field[kind]('v', options))).toEqual(values);
});

it.each([
  ['integer', { unit: '$' }, '5 €', /is not an integer/],
  ['integer', { scale: 2 }, '1.2345', /decimals/],
  ['integer', { scale: 2, max: 100 }, '1.01', /maximum/],
  ['boolean', { trueValues: ['x'] }, 'yes', /not a boolean/],
  ['time', {}, '24:00:01', /past 24/],
  ['time', {}, '8:60', /not a time/],
  ['time', {}, '13:00 PM', /not a time/],
  ['list', { of: 'integer', min: 1 }, '1,0', /item, number 2/],
  ['date', { format: 'dd/MM/yy' }, '01/02/201', /t.csv:2/],
  ['dateTime', { format: 'yyyy-MM-dd HH:mmXXX' }, '2024-03-01 10:00+99:99', /t.csv:2/],
  ['dateTime', { format: 'yyyy-MM-dd hh:mm a' }, '2024-03-01 14:00 AM', /t.csv:2/],
  ['dateTime', { format: 'yyyy-MM-dd HH:MM' }, '2024-03-01 10:03', /mm/],
  ['date', { format: 'yyyy-mm-dd' }, '2024-03-01', /MM/],
])('%s %j refuses %j', (kind, options, cell, message) =>
  expectErrors(compileCsv(columnCsv([cell]), { v: field[kind]('v', options) }), message),
);

describe('doubts', () => {
  it('refuse 25.000 where nothing shows the decimal mark', () =>
    expectErrors(compileCsv('v\n1.000\n25.000\n500', { v: field.integer('v') }), /decimal/));

  it.each(['a\0b', 'a\x1b[0m', 'a\ufffdb'])('warn once a column of %j', async (cell) => {
    const { warnings, exported } = await compileCsv(columnCsv(['a'.repeat(99), cell, cell]), {
      v: field.string('v'),
    });
    expect([warnings, exported.t[1].v]).toEqual([[expect.stringMatching(/^t.csv:3:/)], cell]);
  });

  it('warn of columns that spaces align', async () => {
    const fields = { a: field.integer('a'), b: field.integer('b', { nullable: true }) };
    const { errors, warnings } = await compileCsv('a   b\n1   9\n10  8\n', fields, {
      separator: ' ',
      ragged: true,
    });
    expect([...errors, ...warnings]).toEqual([expect.stringMatching(/^t.csv:3:.*aligned/)]);
  });
});
