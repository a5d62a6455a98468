import { concatenate, quoteJson } from '../syntax.js';

export function inBlocks<T>(values: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(values.length / size) }, (_, block) =>
    values.slice(block * size, (block + 1) * size),
  );
}

/** In the form that runtime/columns/block.ts reads. Not arrow functions: V8 parses those in full on import. */
export function blocksCode(texts: readonly string[]): string {
  return `[\n${concatenate(texts.map((text) => `function () { return ${quoteJson(text)}; },\n`))}]`;
}
