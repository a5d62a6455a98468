import { placeOf, type Context } from '../context.js';
import type { Location, Problem } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { show } from '../diagnostics/wording.js';
import { Invalid } from '../values/value.js';
import { decode, withoutMarks } from './decode.js';
import { missingFile } from './files.js';
import { LIMITS } from './limits.js';
import { lfsPointer, otherFormat } from './not-csv.js';
import type { Pattern } from './patterns.js';
import { Source } from './source.js';

/** A file as the config spells it, and where that is. */
export interface SourceFile {
  readonly written: string;
  readonly absolute: string;
  readonly pattern?: Pattern;
}

const COMMON_ENCODINGS = [
  'utf-8',
  'utf-16le',
  'windows-1252',
  'windows-1251',
  'iso-8859-1',
  'shift_jis',
  'gbk',
];

/** The files of a table as text. Those that cannot be read are reported, and left out. */
export async function openFiles(
  files: readonly SourceFile[],
  encoding: string | undefined,
  site: Error,
  { host, problems, files: reader }: Context,
): Promise<Source[]> {
  if (encoding !== undefined && !(await import('./encodings.js')).canonicalName(encoding)) {
    const fix = `${didYouMean(encoding, COMMON_ENCODINGS)}Use a WHATWG label, such as "windows-1252".`;
    problems.error({
      message: `unknown \`encoding\` ${show(encoding)}`,
      fix,
      location: placeOf(host, site, 'encoding'),
    });
    return [];
  }
  const sizes = files.map(({ absolute }) => reader.sizeOf(absolute) ?? missingFile(absolute));
  let total = 0;
  const overflowing = files.find((_, index) => (total += Number(sizes[index]) || 0) > LIMITS.tableBytes);
  if (overflowing) {
    problems.error(tooLarge({ file: overflowing.absolute }));
    return [];
  }

  const sources: Source[] = [];
  for (const [index, { written, absolute }] of files.entries()) {
    const size = sizes[index];
    const bytes = size instanceof Invalid ? size : reader.read(absolute);
    const source =
      bytes instanceof Invalid
        ? {
            message: `${show(written)} ${bytes.reason}`,
            fix: bytes.fix,
            location: placeOf(host, site, written),
          }
        : await toSource(absolute, bytes, encoding);
    if (source instanceof Source) sources.push(source);
    else problems.error(source);
  }
  return sources;
}

export async function toSource(
  file: string,
  bytes: Buffer,
  encoding: string | undefined,
): Promise<Source | Problem> {
  const text = lfsPointer(file, bytes) ?? otherFormat(file, bytes) ?? (await decode(file, bytes, encoding));
  return Buffer.isBuffer(text) ? new Source(file, text) : text;
}

export function tooLarge(location: Location): Problem {
  return {
    message: 'the data is past the limit of 256 MiB',
    fix: 'Delete the columns that are not needed, or split it.',
    location,
  };
}

/** A `data` string, whose places are those of the config where it stands there as it is. */
export function openInline(data: string, site: Error, { host }: Context): Source {
  return new Source(host.configFile, withoutMarks(Buffer.from(data)), ({ line = 1, column = 1, excerpt }) => {
    const origin = host.locate(site, data);
    if (!origin?.line || !origin.column) return { ...placeOf(host, site, 'data'), excerpt, dataLine: line };
    const shifted = line === 1 ? origin.column + column - 1 : column;
    return { file: origin.file, line: origin.line + line - 1, column: shifted, excerpt };
  });
}
