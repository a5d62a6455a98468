import type { Problem } from '../diagnostics/diagnostic.js';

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
