import { BLOCK_ROWS } from '../runtime/column.js';
import { concatenate, quoteJson } from '../syntax.js';

export function inBlocks<T>(values: readonly T[]): T[][] {
  const length = Math.ceil(values.length / BLOCK_ROWS);
  return Array.from({ length }, (_, block) => values.slice(block * BLOCK_ROWS, (block + 1) * BLOCK_ROWS));
}

/** Not arrow functions: V8 parses those in full on import, which takes twice as long. */
export function blocksCode(texts: readonly string[]): string {
  return `[\n${concatenate(texts.map((text) => `function () { return ${quoteJson(text)}; },\n`))}]`;
}
