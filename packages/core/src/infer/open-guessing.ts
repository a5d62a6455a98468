import type { Problem } from '../diagnostics/diagnostic.js';
import { counted, show, showList } from '../diagnostics/wording.js';
import { Files } from '../host/files.js';
import { csvSource } from '../sources/csv/csv-source.js';
import type { CommentGuess } from '../sources/csv/guess-comments.js';
import { guessDialect } from '../sources/csv/guess-dialect.js';
import type { FileGrid, GridRequest, Source } from '../sources/grid.js';
import { LIMITS, tooLarge } from '../sources/limits.js';
import { toText } from '../sources/open.js';
import { isWorkbook } from '../sources/signatures.js';
import { hasUtf8Letters, likelyEncodings } from '../sources/text/guess-encoding.js';
import { Text } from '../sources/text/text.js';
import { Invalid } from '../values/value.js';
import type { Guessed } from './inferred.js';

/** A file, with the options that its config needs. */
export interface Opened extends Guessed {
  readonly source: Source<FileGrid>;
  /** The options under which it is read without the help of a header. */
  readonly reading: GridRequest['options'];
  readonly comments?: CommentGuess;
}

export async function openGuessing(file: string): Promise<Opened | Problem> {
  const files = new Files();
  if (Number(files.sizeOf(file)) > LIMITS.tableBytes) return tooLarge({ file });
  const bytes = files.read(file);
  if (bytes instanceof Invalid) {
    return { message: `the file ${bytes.reason}`, fix: bytes.fix, location: { file } };
  }
  if (isWorkbook({ file, bytes })) return openWorkbook(file, bytes);

  const plain = await toText(file, bytes, undefined);
  if (plain instanceof Text) return openText(plain, { options: {}, guesses: [] });
  // Such a file is damaged. Another encoding would read it without an error, and garble every accent.
  if (hasUtf8Letters(bytes)) return plain;
  for (const encoding of likelyEncodings(bytes)) {
    const text = await toText(file, bytes, encoding);
    const guesses = [`the file is not UTF-8; if letters look wrong, it is not ${encoding} either.`];
    if (text instanceof Text) return openText(text, { options: { encoding }, guesses });
  }
  return plain;
}

async function openWorkbook(file: string, bytes: Buffer): Promise<Opened> {
  const { filledSheets, workbookSource } = await import('../sources/workbook/workbook-source.js');
  const [sheet, ...others] = filledSheets(bytes);
  const source = workbookSource(file, bytes);
  if (sheet === undefined) return { source, reading: { sheet: 1 }, options: {}, guesses: [] };
  const guess = `the table is on the sheet ${show(sheet)}. Not read: ${counted(others.length, 'other sheet')}, ${showList(others)}.`;
  return { source, reading: { sheet }, options: { sheet }, guesses: others.length > 0 ? [guess] : [] };
}

function openText(text: Text, encoding: Guessed): Opened | Problem {
  const dialect = guessDialect(text);
  if ('message' in dialect) return dialect;
  const { separator, comments } = dialect;
  const options = { ...dialect.options, ...(comments && { comment: comments.prefix }) };
  return {
    source: csvSource(text),
    reading: { ...options, separator },
    comments,
    options: { ...encoding.options, ...(dialect.isSeparatorGuessed && { separator }), ...options },
    guesses: [...encoding.guesses, ...dialect.guesses],
  };
}
