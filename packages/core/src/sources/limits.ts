import type { Location, Problem } from '../diagnostics/diagnostic.js';

const MIB = 1024 * 1024;

/** Input past any of these is refused before it is parsed. */
export const LIMITS = {
  tableBytes: 256 * MIB,
  unpackedBytes: 512 * MIB,
  rows: 5_000_000,
  columns: 4096,
  cellBytes: MIB,
} as const;

/** The header must be among this many rows from the top. */
export const HEADER_ROWS = 50;

export function tooLarge(location: Location): Problem {
  return {
    message: 'the data is past the limit of 256 MiB',
    fix: 'Delete the columns that are not needed, or split it.',
    location,
  };
}

export function tooManyRows(location: Location): Problem {
  return {
    message: `the table is past the limit of ${LIMITS.rows / 1e6} million rows`,
    fix: 'Split it into several tables, or keep data of this size in a database.',
    location,
  };
}
