/** Columns are stored, and decoded, in blocks of 2^BLOCK_BITS rows. */
export const BLOCK_BITS = 9;
export const BLOCK_ROWS = 512;

/** The text of a block. Behind a function, the engine only skims it until it is needed. */
export type Block = () => string;

export interface Column {
  at(row: number): unknown;
}

export type RowAt<Row> = (position: number) => Row;

/** Maps a value to what a lookup compares. */
export type Fold = (value: unknown) => unknown;
