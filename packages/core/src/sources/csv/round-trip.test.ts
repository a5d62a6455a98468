import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compileCsv } from '../../../test/helpers.js';
import { field } from '../../builders/index.js';

const LEGACY_BYTES = { '€': 0x80, '–': 0x96 };
const ENCODERS = {
  utf8: (text) => Buffer.from(text),
  utf8Marked: (text) => Buffer.from(`\ufeff${text}`),
  utf16le: (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  utf16be: (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'windows-1252': (text) =>
    Buffer.from(Array.from(text, (character) => LEGACY_BYTES[character] ?? character.charCodeAt(0))),
};

const dialects = fc.record({
  separator: fc.constantFrom(',', ';', '\t', '|'),
  lineEnds: fc.array(fc.constantFrom('\n', '\r\n', '\r', '\n\n', '\n \r\n'), { minLength: 1, maxLength: 3 }),
  encoding: fc.constantFrom(...Object.keys(ENCODERS)),
  quoteAll: fc.boolean(),
  padding: fc.constantFrom('', ' '),
  trailing: fc.boolean(),
  finalLineEnd: fc.boolean(),
  preamble: fc.constantFrom('none', 'title', 'sep'),
  order: fc.shuffledSubarray(['id', 'text', 'amount', 'day'], { minLength: 4 }),
});

const tablesFor = ({ encoding }) => {
  const characters = [
    ...'ab ,;|\t"\'\r\n#é€–',
    ...(encoding.startsWith('utf') ? ['字', '😀', '\u2028'] : []),
  ];
  const row = fc.record({
    id: fc.integer(),
    text: fc.string({ unit: fc.constantFrom(...characters) }).map((text) => text.trim() || null),
    amount: fc.integer().map((cents) => cents / 100),
    day: fc
      .date({ min: new Date('1000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true })
      .map((date) => date.toISOString().slice(0, 10)),
  });
  return fc.array(row, { minLength: 1, maxLength: 8 });
};

function save(
  rows,
  { separator, lineEnds, encoding, quoteAll, padding, trailing, finalLineEnd, preamble, order },
) {
  const cell = (text) =>
    quoteAll || text.includes(separator) || /^"|[\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  const textOf = (row, name) =>
    name === 'amount' && separator === ';' ? String(row.amount).replace('.', ',') : String(row[name] ?? '');
  const records = [order, ...rows.map((row) => order.map((name) => textOf(row, name)))];
  const lines = [
    ...{ none: [], title: ['An export; with, marks'], sep: [`sep=${separator}`] }[preamble],
    ...records.map((cells) => cells.map(cell).join(separator + padding) + (trailing ? separator : '')),
  ];
  const text = lines.map((line, at) =>
    finalLineEnd || at < lines.length - 1 ? line + lineEnds[at % lineEnds.length] : line,
  );
  return ENCODERS[encoding](text.join(''));
}

const files = dialects.chain((dialect) =>
  tablesFor(dialect).map((rows) => ({
    rows,
    bytes: save(rows, dialect),
    options: dialect.encoding.startsWith('utf') ? {} : { encoding: dialect.encoding },
  })),
);
const fields = {
  id: field.integer('id'),
  text: field.string('text', { nullable: true }),
  amount: field.number('amount'),
  day: field.date('day'),
};

it('reads back any table in any dialect, encoding and line end', () =>
  fc.assert(
    fc.asyncProperty(files, async ({ rows, bytes, options }) => {
      const { errors, exported } = await compileCsv(bytes, fields, options);
      expect(errors).toEqual([]);
      expect(exported.t).toEqual(rows);
    }),
    { seed: 1, numRuns: 400 },
  ));

it('answers any damage with a result or with placed errors', () => {
  const junk = fc.oneof(
    fc.uint8Array({ maxLength: 3 }),
    fc.constantFrom('"', '""', ' "', '\n', '\r', ',', '\0', '\n=======\n').map((text) => Buffer.from(text)),
  );
  const damages = fc.array(fc.tuple(fc.nat(), fc.nat(6), junk), { minLength: 1, maxLength: 4 });
  const layouts = fc.constantFrom(
    [fields, {}],
    [fields, { ragged: true, comment: '#' }],
    [{ v: field.string(2) }, { headers: false }],
    [{ v: field.string(1) }, {}],
  );
  return fc.assert(
    fc.asyncProperty(files, damages, layouts, async ({ bytes, options }, edits, [columns, layout]) => {
      const damaged = edits.reduce((file, [place, cut, inserted]) => {
        const at = place % (file.length + 1);
        return Buffer.concat([file.subarray(0, at), inserted, file.subarray(at + cut)]);
      }, bytes);
      const { library, errors } = await compileCsv(damaged, columns, { ...options, ...layout });
      expect(errors.length === 0).toBe(library !== undefined);
      for (const error of errors) expect(error).toMatch(/^t\.csv:\d+:\d+ .+ \| .+/s);
    }),
    { seed: 2, numRuns: 1000 },
  );
});
