import { dirname } from 'node:path';
import { compile } from '../compile/compile.js';
import type { Findings, Problem } from '../diagnostics/diagnostic.js';
import { Problems } from '../diagnostics/problems.js';
import { Secrets } from '../diagnostics/secrets.js';
import { likelyEncodings } from '../sources/text/guess-encoding.js';
import { Files } from '../host/files.js';
import { LIMITS, tooLarge } from '../sources/limits.js';
import { toText } from '../sources/open.js';
import { csvSource } from '../sources/csv/csv-source.js';
import { readSheet, type Sheet } from '../sheet/sheet.js';
import { Scan } from '../sources/csv/scan.js';
import { Text } from '../sources/text/text.js';
import type { Field, Table } from '../builders/definitions.js';
import { fieldTexts } from '../table/cell-text.js';
import { Invalid } from '../values/value.js';
import { inferDialect, type Dialect } from './dialect.js';
import { startsWithHeader } from './header.js';
import type { Guessed, InferredField, InferredTable } from './inferred.js';
import { withKey } from './key.js';
import { inferKind } from './kind.js';
import { fieldNames } from './names.js';

/** The config that fits a file, which has been compiled to prove it; or why no config does. */
export async function inferTable(file: string): Promise<InferredTable | Findings> {
  const problems = new Problems();
  const refuse = (problem: Problem): Findings => (problems.error(problem), problems.findings());
  const opened = await openGuessing(file);
  if ('message' in opened) return refuse(opened);
  const dialect = inferDialect(opened.source);
  if ('message' in dialect) return refuse(dialect);
  const sheet = readAllColumns(opened.source, dialect, problems);
  if (!sheet || problems.errorCount > 0) return problems.findings();
  if (sheet.dataRows.length === 0) {
    return refuse({ message: 'the file is empty', fix: 'Give it at least a header.', location: { file } });
  }

  const found = describeSheet(sheet, dialect);
  const options = { ...opened.options, ...found.options };
  const table = { ...found, options, guesses: [...opened.guesses, ...dialect.guesses, ...found.guesses] };
  const skipping = { ...table, options: { ...options, skipLines: dialect.titleLines } };
  // Fields find a header below a title by themselves, unless they are numbered or the title looks like data.
  const needsSkip = dialect.titleLines > 0 && table.fields.some(({ column }) => typeof column === 'number');
  const attempts = dialect.titleLines === 0 ? [table] : needsSkip ? [skipping] : [table, skipping];
  const keyless = attempts.map((attempt) => ({ ...attempt, fields: attempt.fields.map(withoutKey) }));
  let findings: Findings = problems.findings();
  for (const attempt of [...attempts, ...keyless]) {
    const { library, ...rest } = await tryConfig(file, attempt);
    if (library?.tables[0]?.count === found.count) return attempt;
    findings = rest;
  }
  return findings;
}

async function openGuessing(file: string): Promise<(Guessed & { source: Text }) | Problem> {
  const files = new Files();
  if (Number(files.sizeOf(file)) > LIMITS.tableBytes) return tooLarge({ file });
  const bytes = files.read(file);
  if (bytes instanceof Invalid)
    return { message: `the file ${bytes.reason}`, fix: bytes.fix, location: { file } };
  const plain = await toText(file, bytes, undefined);
  if (plain instanceof Text) return { source: plain, options: {}, guesses: [] };
  for (const encoding of likelyEncodings(bytes)) {
    const source = await toText(file, bytes, encoding);
    const guesses = [`the file is not UTF-8; if letters look wrong, it is not ${encoding} either.`];
    if (source instanceof Text) return { source, options: { encoding }, guesses };
  }
  return plain;
}

/** Every row, the header too, in every column. */
function readAllColumns(
  source: Text,
  { separator, comment, titleLines }: Dialect,
  problems: Problems,
): Sheet | undefined {
  const rows = new Scan(source, { separator, comment, start: 0 }, LIMITS.rows, () => {});
  let width = 1;
  for (let row = 0; row < rows.count; row++) width = Math.max(width, rows.filled(row));
  const columns = Array.from({ length: width }, (_, position) => position + 1);
  const options = { separator, comment, skipLines: titleLines, headers: false, ragged: true };
  const request = { options, columns, numbersOnly: false, mostRows: LIMITS.rows + 1 };
  return readSheet(csvSource(source), request, { problems, secrets: new Secrets() });
}

function describeSheet(
  { grid: rows, dataRows, columns }: Sheet,
  dialect: Dialect,
): InferredTable & { count: number } {
  const { separator, comment } = dialect;
  const all = [...columns.values()].map((cells) => fieldTexts([cells], {}, false));
  const hasHeader = startsWithHeader(all, separator);
  const headers = all.map((cells) => (hasHeader ? (cells[0] ?? '') : ''));
  const names = fieldNames(headers);
  // A value past the header's end is a broken row, which the trial build then reports.
  const width = hasHeader ? rows.width(dataRows[0] ?? 0) : all.length;
  const used = all
    .map((cells, position) => ({
      position,
      header: headers[position] ?? '',
      texts: cells.slice(hasHeader ? 1 : 0),
    }))
    .filter(
      ({ position, header, texts }) =>
        position < width && (header !== '' || texts.some((text) => text !== '')),
    );

  const fields = used.map(({ position, header, texts }): InferredField => {
    const name = names[position] ?? '';
    const isNamed = header !== '' && headers.indexOf(header) === headers.lastIndexOf(header);
    return { name, column: isNamed ? header : position + 1, ...inferKind(texts, name, separator) };
  });
  const count = dataRows.length - (hasHeader ? 1 : 0);
  const ragged = dataRows.some((row) => rows.width(row) <= (used.at(-1)?.position ?? 0));
  const isNumbered = fields.every(({ column }) => typeof column === 'number');
  return {
    count,
    fields: withKey(
      fields,
      used.map(({ texts }) => texts),
    ),
    options: {
      ...(!hasHeader && { headers: false }),
      ...((dialect.isSeparatorGuessed || isNumbered) && { separator }),
      ...(comment && { comment }),
      ...(ragged && { ragged }),
      ...(count === 0 && { allowEmpty: true }),
    },
    guesses: [
      ...(hasHeader ? [] : ['the first row looks like data, so the file has no header.']),
      ...(ragged
        ? ['some rows are short, and their missing cells are empty. If those rows are notes, use `skipRow`.']
        : []),
    ],
  };
}

/** Texts that differ can be one value, as 1,000 and 1000 are. */
function withoutKey(field: InferredField): InferredField {
  const { key, ...options } = field.options;
  return key
    ? { ...field, options, guesses: field.guesses.filter((guess) => !guess.includes('the key')) }
    : field;
}

function tryConfig(file: string, { options, fields }: InferredTable): ReturnType<typeof compile> {
  const site = new Error();
  const entries = fields.map(({ name, kind, column, options: own }): [string, Field] => [
    name,
    { csvSchema: 'field', site, kind, column, options: own },
  ]);
  const table: Table = {
    csvSchema: 'table',
    site,
    options: { ...options, path: file, fields: Object.fromEntries(entries) },
  };
  return compile(
    { table },
    { configFile: file, env: {}, directoryOf: () => dirname(file), locate: () => undefined },
  );
}
