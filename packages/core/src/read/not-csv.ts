import type { Problem } from '../diagnostics/diagnostic.js';
import { CR, LF, type Source } from './source.js';

const EXPORT = 'Open it, and save the sheet as "CSV UTF-8".';

const SIGNATURES = [
  { start: 'PK\x03\x04', is: 'a workbook (.xlsx, .ods) or a zip archive', fix: EXPORT },
  { start: '\xd0\xcf\x11\xe0', is: 'an Excel workbook (.xls)', fix: EXPORT },
  { start: '\x1f\x8b', is: 'a gzip archive', fix: 'Unpack it.' },
  { start: '%PDF-', is: 'a PDF document', fix: 'Get the data as CSV.' },
  { start: '<!doctype html', is: 'a web page', fix: 'Download the raw file instead.' },
  { start: '<html', is: 'a web page', fix: 'Download the raw file instead.' },
  { start: '<?xml ', is: 'an XML document or workbook', fix: EXPORT },
];

/** Recognises, from its first bytes, a file that only has the name of a CSV file. */
export function otherFormat(file: string, bytes: Buffer): Problem | undefined {
  const head = bytes.toString('latin1', 0, 100).trimStart().toLowerCase();
  const match = SIGNATURES.find(({ start }) => head.startsWith(start.toLowerCase()));
  return (
    match && {
      message: `the file is ${match.is}, not CSV`,
      fix: match.fix,
      location: { file, line: 1, column: 1 },
    }
  );
}

export function lfsPointer(file: string, bytes: Buffer): Problem | undefined {
  if (!bytes.toString('latin1', 0, 40).startsWith('version https://git-lfs.')) return undefined;
  return {
    message: 'the file is a Git LFS pointer, not the data',
    fix: 'Run `git lfs pull`; in CI, check out with LFS enabled.',
    location: { file, line: 1, column: 1 },
  };
}

/** A whole conflict, wherever it stands: git does not stop at quotes. */
export function mergeConflict(source: Source): Problem | undefined {
  const opening = findMarker(source, '<<<<<<<', 0);
  const middle = opening === undefined ? undefined : findMarker(source, '=======', opening);
  if (opening === undefined || middle === undefined) return undefined;
  return findMarker(source, '>>>>>>>', middle) === undefined ? undefined : conflictAt(source, opening);
}

/** Whether the row at `start` is a marker that an unfinished merge left. */
export function isConflictMarker(bytes: Buffer, start: number): boolean {
  const first = bytes[start] ?? 0;
  if (first < 0x3c || first > 0x3e) return false;
  return /^((<{7}|>{7})([ \r\n]|$)|={7}([\r\n]|$))/.test(bytes.toString('latin1', start, start + 8));
}

export function conflictAt(source: Source, start: number): Problem {
  return {
    message: 'the file has merge conflict markers',
    fix: 'Resolve the conflict: keep the right rows, and delete the marker lines.',
    location: source.locate(start),
  };
}

function findMarker(source: Source, marker: string, from: number): number | undefined {
  const { bytes } = source;
  for (let at = bytes.indexOf(marker, from); at >= 0; at = bytes.indexOf(marker, source.nextLine(at))) {
    if ((at === 0 || bytes[at - 1] === LF || bytes[at - 1] === CR) && isConflictMarker(bytes, at)) return at;
  }
  return undefined;
}
