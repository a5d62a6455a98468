import { describe, expect, it } from 'vitest';
import { compileCsv, compileFiles, expectErrors, rowsOf } from '../../test/helpers.js';
import { field, table } from '../builders/index.js';

const fields = { code: field.integer('code'), town: field.string('town_name') };
const clean = 'code,town_name\n7,Åre\n8,Bern\n';
const rows = [
  { code: 7, town: 'Åre' },
  { code: 8, town: 'Bern' },
];
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('the same as a clean file', () => {
  it.each([
    ['two byte-order marks', `\ufeff\ufeff"code",town_name\n7,Åre\n8,Bern`],
    ['UTF-16 BE', utf16(`\ufeff${clean}`).swap16()],
    ['UTF-16 without a mark', utf16(clean)],
    ['doubled CRs and a DOS end mark', `${clean.replaceAll('\n', '\r\r\n')}\x1a`],
    ['pipes', clean.replaceAll(',', '|')],
    ['a sep= line with another character', `sep=^\n${clean.replaceAll(',', '^')}`],
    ['blank rows of all kinds', `${clean}\n , \n"",""\n\u00a0\n\u3000,\n,,,,`],
    ['white space around quotes', 'code ,\t"town_name" \n7,\u00a0"Åre"\n "8" , Bern'],
    ['empty cells past the end', 'code,town_name,,\n7,Åre\n8,Bern,,,""'],
    ['titles, one with loose quotes', `"Towns" of 2020\ncode\nBy;whom;when\nSource,Atlas\n${clean}`],
    ['another order and spelling', 'x,TOWN-NAME,x,Code\n,Åre,,7\n,Bern,,8'],
    ['an exact header beside a loose one', 'Code,code,town_name\n1,7,Åre\n1,8,Bern'],
  ])('%s', async (_, csv) => expect(await rowsOf(csv, fields)).toEqual(rows));

  it.each([
    [{ skipLines: 2 }, `1,"open\r\n2,Data\r\n${clean}`],
    [{ comment: '//' }, `// "a\n${clean}// b,c,d\n`],
    [{ separator: ' ' }, 'code town_name\n7 "Åre"\n8 Bern'],
    [{ separator: '§' }, 'code§town_name\n7§ "Åre" §\n8§Bern'],
    [{ encoding: 'latin1' }, Buffer.from(clean, 'latin1')],
    [{ encoding: 'latin1' }, `\ufeff${clean}`],
    [{ skipRow: (cells) => cells.CODE === 'Total' || cells[2] === 'x' }, `${clean}9, x \nTotal`],
    [{ skipRow: (cells) => Object.values(cells).includes('x') }, `${clean}9,x`],
  ])('with %j', async (options, csv) => expect(await rowsOf(csv, fields, options)).toEqual(rows));
});

describe('refusals, each reported once', () => {
  it.each([
    ['a legacy code page', Buffer.from(clean, 'latin1'), /t.csv:2:3 .*not UTF-8.*windows-1252/],
    [
      'one stray byte',
      Buffer.concat([Buffer.from(clean), Buffer.from([57, 44, 0xe9, 10])]),
      /t.csv:4:3 .*mixes encodings/,
    ],
    [
      'half a UTF-16 character',
      Buffer.concat([utf16(`\ufeff${clean}`), Buffer.from([0, 0xd8])]),
      /not UTF-16LE/,
    ],
    ['a workbook', 'PK\x03\x04...', /workbook/],
    ['a web page', '\n<!DOCTYPE html>', /web page/],
    ['a Git LFS pointer', 'version https://git-lfs.github.com/spec/v1\n', /git lfs pull/],
    [
      'a conflict inside quotes',
      `${clean}9,"a\n<<<<<<< ours\nb\n=======\nc\n>>>>>>> theirs\n"`,
      /t.csv:5:1 .*conflict/,
    ],
    ['a marker left behind', `${clean}=======\n`, /t.csv:4:1 .*conflict/],
    ['nothing', '\n', /empty.*allowEmpty/],
    ['a header alone', 'code,town_name', /no rows.*allowEmpty/],
    ['a misspelled header', clean.replace('town_name', 'twon_name'), /t.csv:1:6 .*Did you mean "twon_name"/],
    ['no header', '7,Åre\n8,Bern', /headers: false/],
    ['an undetected separator', clean.replaceAll(',', ':'), /Set `separator`/],
    ['a header twice', 'code,town_name,Town Name,town_name\n1,a,b,c', /t.csv:1:26 .*columns 2 and 4/],
    ['two loose headers', 'code,Town Name,TownName\n1,a,b', /occurs twice/],
    ['two separators that fit', 'code,town_name,x;code;town_name\n', /both "," and ";"/],
    ['a quote in the header', `code,"town_name\n7,a\n`, /t.csv:1:6 .*never closed/],
    ['a stray quote', 'code,town_name\n7,"Åre\n8,Bern\n9,"Chur"', /t.csv:2:3 .*quote/],
    ['text after a quote', `${clean}9,"Big" Town`, /t.csv:4:3 .*quote/],
    ['a short row', `${clean}9`, /t.csv:4:2 .*ragged/],
    ['a value under an unnamed column', 'code,town_name,\n7,Rome, Italy,', /t.csv:2:9 .*3 cells/],
    ['many long rows', clean + '9,a,b\n'.repeat(500), /t.csv:4:5 .*the same in 499 more rows \(lines 5, 6/],
    ['data above the header', `6,Aosta\n${clean}`, /t.csv:1:1 .*above the header/],
    ['a second header', `${clean}\ufeffTown Name,CODE\n`, /t.csv:4:1 .*second header/],
  ])('%s', (_, csv, pattern) => expectErrors(compileCsv(csv, fields), pattern));

  it.each([
    [{ encoding: 'windows-1252' }, clean, /t.csv:2:3 .*is UTF-8/],
    [{ encoding: 'windows1252' }, clean, /Did you mean "windows-1252"/],
    [{ separator: ',' }, `sep=;\n${clean}`, /declares the separator ";"/],
    [{ skipRow: (cells) => cells.cod === '' }, clean, /unknown column "cod".*Did you mean "code"/],
    [{ skipRow: async () => false }, clean, /promise/],
    [{ path: 'T.csv' }, clean, /does not exist.*Did you mean "t.csv"/],
    [{ path: '.' }, clean, /not a file/],
  ])('with %j', (options, csv, pattern) => expectErrors(compileCsv(csv, fields, options), pattern));
});

it.each([
  ['windows-1251', 'cceef1eae2e03bd0eef1f1e8ff0a323bd1e5e2e5f0ede0ff20f1f2eeebe8f6e03bd1e8e1e8f0fc'],
  ['windows-1252', '4bf66c6e3b6b6db20a323b53e874653b78'],
  ['windows-1250', '57726f63b361773b506f7a6e61f10a323b4b72616bf3773b78'],
  ['shift_jis', '938c8b9e3b93fa967b82cc8ef193730a323b91e58de33b82bd82b182e282ab'],
])('names %s first for a few words in it', (encoding, hex) => {
  const csv = Buffer.concat([Buffer.from('code;town_name;land\n1;'), Buffer.from(hex, 'hex')]);
  return expectErrors(compileCsv(csv, fields), new RegExp(`likely "${encoding}"`));
});

describe('positions', () => {
  it('count physical lines and characters', () =>
    expectErrors(compileCsv('town_name,code\r\n\r\n"a\r\nb\rc",1\n"😀é", x', fields), /^t.csv:6:7 /));

  it('stay true far into a file', () =>
    expectErrors(compileCsv(`${clean}${'9,Åre\r\n'.repeat(40_000)}x,Bern`, fields), /^t.csv:40004:1 /));

  it('mark the cell', async () => {
    const { diagnostics } = await compileCsv('town_name,code,more\na, "x" ,b', fields);
    expect(diagnostics[0]).toMatchObject({
      field: 'code',
      value: 'x',
      location: { excerpt: { before: 'a, ', marked: '"x"', after: ' ,b' } },
    });
  });
});

describe('numbered columns', () => {
  const first = { v: field.string(1) };
  const second = { v: field.number(2) };

  it('need `separator` only when the file leaves a doubt', async () => {
    await expectErrors(compileCsv('12,5\n3,5', first, { headers: false }), /separator/);
    await expectErrors(compileCsv('1;12,5\n2;3,5', second, { headers: false }), /both "," and ";"/);
    expect(await rowsOf('1;12,5\n2;3', second, { headers: false })).toEqual([{ v: 12.5 }, { v: 3 }]);
    expect(await rowsOf('a\nb;c\nd', first, { headers: false })).toEqual([
      { v: 'a' },
      { v: 'b;c' },
      { v: 'd' },
    ]);
  });

  it('find short and long rows without a header', () =>
    expectErrors(compileCsv('a,1\nb\nc,3\nd,4,5', second, { headers: false }), /:2:2 .*ragged/, /:4:5 /));

  it('report a column past the end once', () =>
    expectErrors(compileCsv('a,b\n1,2\n3,4', { v: field.string(3) }), /no column 3/));

  it('warn when the header reads as data', async () => {
    expect((await compileCsv('a,1\nb,2', second)).warnings).toEqual([
      expect.stringMatching(/headers: false/),
    ]);
  });
});

describe('a single column', () => {
  it('keeps a quoted empty value, and a word that is like the header', async () => {
    expect(await rowsOf('word\n""\n\nWord', { v: field.string('word', { nullable: true }) })).toEqual([
      { v: null },
      { v: 'Word' },
    ]);
  });

  it('is not mistaken for a title, nor a title for it', async () => {
    const v = field.string('name');
    await expectErrors(compileCsv('Name\nname;age\nAda;3', { v }), /t.csv:2:1 .*could be the header/);
    await expectErrors(compileCsv('name\na\nb|name\nc', { v }), /t.csv:3:1 .*could be the header/);
    expect(await rowsOf('name;\nRome, Italy;', { v })).toEqual([{ v: 'Rome, Italy' }]);
  });

  it('reads a decimal comma, but does not cut text at a comma', async () => {
    expect(await rowsOf('v\n12,5', { v: field.number('v') })).toEqual([{ v: 12.5 }]);
    await expectErrors(compileCsv('v\nRome, Italy', { v: field.string('v') }), /2 cells/);
  });
});

it('keeps quotes and line breaks inside cells', async () => {
  const towns = (await rowsOf('code,town_name\n1,5" x 6"\n2,"a\r\n""b"""\n3,a""b', fields)).map(
    ({ town }) => town,
  );
  expect(towns).toEqual(['5" x 6"', 'a\r\n"b"', 'a""b']);
});

it('warns of rows between two stray quotes, and of a title that is partly data', async () => {
  const { warnings } = await compileCsv('code,town_name\n7,"Åre\n8,Bern"\n9,"two\nlines"', fields);
  expect(warnings).toEqual([expect.stringMatching(/t.csv:2:3 .*whole rows/)]);
  const numbers = { a: field.integer('a'), b: field.integer('b') };
  for (const title of ['1,x', '1,']) {
    expect((await compileCsv(`${title}\na,b\n1,2`, numbers)).warnings).toEqual([
      expect.stringMatching(/t.csv:1:1 .*dropped/),
    ]);
  }
});

it('reads each file of a table in its own way', async () => {
  const exports = {
    t: table({
      path: ['a.csv', 'b.csv'],
      fields: { id: field.integer('id', { key: true }), v: field.number('v') },
    }),
  };
  const { exported } = await compileFiles(exports, { 'a.csv': 'id,v\n1,1.5', 'b.csv': 'v;id\n2,5;2' });
  expect(exported.t.map(({ v }) => v)).toEqual([1.5, 2.5]);
  const { diagnostics } = await compileFiles(exports, { 'a.csv': 'id,v\n1,1', 'b.csv': 'id,v\n\n1,2' });
  expect(diagnostics).toMatchObject([
    { location: { file: /b.csv$/, line: 3 }, related: { location: { file: /a.csv$/, line: 2 } } },
  ]);
  await expectErrors(compileFiles(exports, { 'a.csv': 'id,v\n1,1', 'b.csv': '' }), /b.csv.* empty/);
});
