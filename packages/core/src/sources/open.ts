import type { Problem } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { show } from '../diagnostics/wording.js';
import { placeOf, type Context } from '../host/context.js';
import { missingFile } from '../host/files.js';
import type { SourceFile } from '../schema/sources.js';
import type { TableSchema } from '../schema/table-schema.js';
import { Invalid } from '../values/value.js';
import { csvSource } from './csv/csv-source.js';
import type { Source } from './grid.js';
import { LIMITS, tooLarge } from './limits.js';
import { lfsPointer, otherFormat } from './signatures.js';
import { decode } from './text/decode.js';
import { withoutMarks } from './text/marks.js';
import { Text } from './text/text.js';

const COMMON_ENCODINGS = [
  'utf-8',
  'utf-16le',
  'windows-1252',
  'windows-1251',
  'iso-8859-1',
  'shift_jis',
  'gbk',
];

/** The sources of a table. Those that cannot be opened are reported, and left out. */
export async function openSources(schema: TableSchema, context: Context): Promise<Source[]> {
  const { site, options, files } = schema;
  const { host, problems } = context;
  const { data, encoding } = options;
  if (data !== undefined) return [csvSource(inlineText(data, site, context))];
  if (encoding !== undefined && !(await import('./text/encodings.js')).canonicalName(encoding)) {
    problems.error({
      message: `unknown \`encoding\` ${show(encoding)}`,
      fix: `${didYouMean(encoding, COMMON_ENCODINGS)}Use a WHATWG label, such as "windows-1252".`,
      location: placeOf(host, site, 'encoding'),
    });
    return [];
  }
  const sources: Source[] = [];
  for (const { file, bytes } of readFiles(files, site, context)) {
    const text = await toText(file, bytes, encoding);
    if (text instanceof Text) sources.push(csvSource(text));
    else problems.error(text);
  }
  return sources;
}

export async function toText(
  file: string,
  bytes: Buffer,
  encoding: string | undefined,
): Promise<Text | Problem> {
  const text = lfsPointer(file, bytes) ?? otherFormat(file, bytes) ?? (await decode(file, bytes, encoding));
  return Buffer.isBuffer(text) ? new Text(file, text) : text;
}

function readFiles(
  files: readonly SourceFile[],
  site: Error,
  { host, problems, files: reader }: Context,
): { file: string; bytes: Buffer }[] {
  const sizes = files.map(({ absolute }) => reader.sizeOf(absolute) ?? missingFile(absolute));
  let total = 0;
  for (const [index, { absolute }] of files.entries()) {
    total += Number(sizes[index]) || 0;
    if (total <= LIMITS.tableBytes) continue;
    problems.error(tooLarge({ file: absolute }));
    return [];
  }
  return files.flatMap(({ written, absolute }, index) => {
    const size = sizes[index];
    const bytes = size instanceof Invalid ? size : reader.read(absolute);
    if (!(bytes instanceof Invalid)) return [{ file: absolute, bytes }];
    const location = placeOf(host, site, written);
    problems.error({ message: `${show(written)} ${bytes.reason}`, fix: bytes.fix, location });
    return [];
  });
}

/** A `data` string, whose places are those of the config where it stands there as it is. */
function inlineText(data: string, site: Error, { host }: Context): Text {
  return new Text(host.configFile, withoutMarks(Buffer.from(data)), ({ line = 1, column = 1, excerpt }) => {
    const origin = host.locate(site, data);
    if (!origin?.line || !origin.column) return { ...placeOf(host, site, 'data'), excerpt, dataLine: line };
    const shifted = line === 1 ? origin.column + column - 1 : column;
    return { file: origin.file, line: origin.line + line - 1, column: shifted, excerpt };
  });
}
