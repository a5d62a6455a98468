import { concatenate, quoteJson } from '../syntax.js';

/** Where each block of `size` starts among `count` items. */
export function startsOf(count: number, size: number): number[] {
  return Array.from({ length: Math.ceil(count / size) }, (_, block) => block * size);
}

export function inBlocks<T>(values: readonly T[], size: number): T[][] {
  return startsOf(values.length, size).map((from) => values.slice(from, from + size));
}

/** In the form that runtime/columns/block.ts reads. Not arrow functions: V8 parses those in full on import. */
export function blocksCode(texts: readonly string[]): string {
  return `[\n${concatenate(texts.map((text) => `function () { return ${quoteJson(text)}; },\n`))}]`;
}
