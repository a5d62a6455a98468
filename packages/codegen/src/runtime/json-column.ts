import { BLOCK_BITS, BLOCK_ROWS, type Block, type Column } from './column.js';

export interface JsonColumn extends Column {
  readonly blocks: readonly Block[];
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
