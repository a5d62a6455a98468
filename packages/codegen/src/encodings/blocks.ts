import { BLOCK_ROWS } from '../runtime/column.js';
import { quoteJson } from '../syntax.js';

/** The code of a column's blocks. */
export function blocksOf<T>(values: readonly T[], toText: (block: readonly T[]) => string): string {
  const blocks: string[] = [];
  for (let start = 0; start < values.length; start += BLOCK_ROWS) {
    blocks.push(`() => ${quoteJson(toText(values.slice(start, start + BLOCK_ROWS)))},\n`);
  }
  return `[\n${blocks.join('')}]`;
}
