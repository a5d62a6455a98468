import { BLOCK_BITS, BLOCK_ROWS, type Block, type Column } from './column.js';

/** Blocks of text, and how to spell a text to search them for it. */
export interface Searchable {
  readonly blocks: readonly Block[];
  readonly spell?: (text: string) => string;
}

export interface JsonColumn extends Column, Searchable {
  /** The blocks as they are stored, if `blocks` has to decode them. */
  readonly stored?: Searchable;
  valuesIn(block: number): readonly unknown[];
}

/** A column whose blocks are JSON arrays. */
export function jsonColumn(blocks: readonly Block[], revive?: (value: unknown) => unknown): JsonColumn {
  const decoded = Array<unknown[] | undefined>(blocks.length);
  const valuesIn = (block: number): unknown[] => {
    let values = decoded[block];
    if (!values) {
      const parsed: unknown[] = JSON.parse(blocks[block]!());
      values = decoded[block] = revive ? parsed.map(revive) : parsed;
    }
    return values;
  };
  return { blocks, valuesIn, at: (row) => valuesIn(row >> BLOCK_BITS)[row & (BLOCK_ROWS - 1)] };
}
