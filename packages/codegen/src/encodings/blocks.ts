import { concatenate, quoteJson } from '../syntax.js';

export function inBlocks<T>(values: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(values.length / size) }, (_, block) =>
    values.slice(block * size, (block + 1) * size),
  );
}

/** Not arrow functions: V8 parses those in full on import, which takes twice as long. */
export function blocksCode(texts: readonly string[]): string {
  return `[\n${concatenate(texts.map((text) => `function () { return ${quoteJson(text)}; },\n`))}]`;
}
