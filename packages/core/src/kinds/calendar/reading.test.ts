import { describe, expect, it } from 'vitest';
import { columnCsv, compileCsv, expectErrors, valuesOf } from '../../../test/helpers.js';
import { field } from '../../builders/index.js';

describe('dates', () => {
  it.each([
    [undefined, ['2018-10-02', '2018/10/2', '20181002', '2018-10-02 00:00:00']],
    [undefined, ['2 Oct 2018', '02-OCT-2018', 'October 2, 2018']],
    ['MM/dd/yyyy', ['10/02/2018', '10/2/2018']],
    ['yyyyMMdd', ['20181002']],
    ['dd.MM.yy', ['2.10.18']],
    ['EEE, d MMMM yyyy', ['Tue, 2 October 2018']],
    ["yyyy'年'M'月'd'日'", ['2018年10月2日']],
    ['yyyy-MM-dd HH:mm', ['2018-10-02 23:59']],
    [
      ['yyyy-MM-dd', 'dd/MM/yyyy'],
      ['2018-10-02', '2/10/2018'],
    ],
  ])('reads the format %j: %j', async (format, cells) => {
    expect(await valuesOf(cells, field.date('v', { format }))).toEqual(cells.map(() => '2018-10-02'));
  });

  it('takes the order of day and month from the whole column, and warns', async () => {
    const { exported, warnings } = await compileCsv(columnCsv(['01.02.2018', '22.10.2018']), {
      v: field.date('v'),
    });
    expect(exported.t).toEqual([{ v: '2018-02-01' }, { v: '2018-10-22' }]);
    expect(warnings).toEqual([expect.stringMatching(/t.csv:3:3 .*format: 'dd.MM.yyyy'/)]);
  });

  it.each([
    [undefined, ['01/02/2018', '03/04/2018'], /day or the month first.*dd\/MM\/yyyy.*MM\/dd\/yyyy/],
    [undefined, ['22/10/2018', '10/22/2018'], /different orders/],
    [undefined, ['2018-10-22', '2018-10-23', '22/10/2018'], /:4:3 .*not written like/],
    [undefined, ['2023-02-30'], /not a date that exists/],
    [undefined, ['1900-02-29'], /not a date that exists/],
    [undefined, ['22/10/18'], /four digits/],
    [undefined, ['43395'], /serial number/],
    [undefined, ['2018-10-22T09:00'], /time of day/],
    ['MM/dd/yyyy', ['01/02/18'], /four digits/],
    ['yyyyMMdd', ['2018122'], /format/],
    ['EEE yyyy-MM-dd', ['Mon 2018-10-02'], /format/],
    ['MM/dd/yyyy', ['22/10/2018', '23/10/2018', '24/10/2018', '1/2/2018'], /Set `format: 'dd\/MM\/yyyy'`/],
    [['MM/dd/yyyy', 'dd/MM/yyyy'], ['01/01/2018', '01/02/2018'], /:3:3 .*read differently/],
    ['YYYY-MM-DD', ['2018-10-22'], /config.ts .*unknown token "YYYY"/],
    ['yyyy-mm-dd', ['2018-10-22'], /mm means minutes/],
    ['MM/dd', ['10/22'], /no year/],
  ])('refuses under the format %j, once: %j', (format, cells, pattern) =>
    expectErrors(compileCsv(columnCsv(cells), { v: field.date('v', { format }) }), pattern),
  );
});

describe('dates with times', () => {
  const timeZone = 'Europe/Rome';

  it.each([
    [
      {},
      [
        '2018-10-22T07:30:00Z',
        '2018-10-22 7:30',
        '2018-10-22T13:00:00.000+05:30',
        '2018-10-22T02:30-0500',
        '2018-10-22 07:30:00 UTC',
      ],
    ],
    [{ timeZone }, ['2018-10-22T09:30', '2018-10-22T07:30Z', '2018-10-22 9:30 AM']],
    [{ timeZone, format: 'M/d/yyyy h:mm a' }, ['10/22/2018 9:30 AM']],
    [
      { timeZone, format: "yyyy-MM-dd'T'HH:mmXXX" },
      ['2018-10-22T07:30Z', '2018-10-22T08:30+01:00', '2018-10-22T06:30-0100'],
    ],
    [{ timeZone, format: "yyyy-MM-dd'T'HH:mm:ss.SSS'Z'" }, ['2018-10-22T07:30:00.000Z']],
  ])('reads with %j: %j', async (options, cells) => {
    expect(await valuesOf(cells, field.dateTime('v', options))).toEqual(
      cells.map(() => '2018-10-22T07:30:00.000Z'),
    );
  });

  it('knows both sides of a change of clocks', async () => {
    expect(
      await valuesOf(['2018-03-25T01:59', '2018-03-25T03:00'], field.dateTime('v', { timeZone })),
    ).toEqual(['2018-03-25T00:59:00.000Z', '2018-03-25T01:00:00.000Z']);
  });

  it('refuses times that are skipped, repeated or impossible', () =>
    expectErrors(
      compileCsv(columnCsv(['2018-03-25T02:30', '2018-10-28T02:30', '2018-10-22T25:00']), {
        v: field.dateTime('v', { timeZone }),
      }),
      /does not exist in Europe\/Rome/,
      /occurs twice/,
      /not a date that exists/,
    ));

  it('warns when it cuts microseconds', async () => {
    const { exported, warnings } = await compileCsv('v\n2018-10-22T07:30:00.123456Z', {
      v: field.dateTime('v'),
    });
    expect([exported.t[0].v, warnings.length]).toEqual(['2018-10-22T07:30:00.123Z', 1]);
  });

  it('suggests a zone', () =>
    expectErrors(
      compileCsv('v\nx', { v: field.dateTime('v', { timeZone: 'Europe/Roma' }) }),
      /Europe\/Rome/,
    ));
});
