const MIB = 1024 * 1024;

/** Input past any of these is refused before it is parsed. */
export const LIMITS = { tableBytes: 256 * MIB, rows: 5_000_000, columns: 4096, cellBytes: MIB } as const;

/** The header must be among this many rows from the top. */
export const HEADER_ROWS = 50;
