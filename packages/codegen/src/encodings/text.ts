import { anyHolds, type Value } from '@csv-schema/core';
import type { Runtime } from '../runtime-linker.js';
import { TEXT_BLOCK_BITS } from '../runtime/columns/text-column.js';
import { asciiOnly, quote } from '../syntax.js';
import { spellInAlphabet } from './alphabet.js';
import { blocksCode, inBlocks } from './blocks.js';
import { codecFor } from './json.js';

/** What a cell cannot hold as it is. */
const NEEDS_ESCAPE = /[^ -~\xa0-\ud7ff\ue000-\u{10ffff}]/u;

export interface TextEncoding {
  readonly code: string;
  /** The code of a function from a value to its cell, where there is one. */
  readonly cellOf: (() => string) | undefined;
}

/** Any column. A cell is its string if all values are plain strings, and else its JSON. */
export function encodeAsText(values: readonly Value[], runtime: Runtime): TextEncoding {
  const areTexts = values.every((value) => value === null || (typeof value === 'string' && value !== ''));
  const isPlain = areTexts && !anyHolds(values, NEEDS_ESCAPE);
  const { prepare, reviver } = codecFor(isPlain ? [] : values);
  const cells = isPlain
    ? values
    : values.map((value) => (value === null ? null : JSON.stringify(prepare(value))));
  const texts = inBlocks(cells, 1 << TEXT_BLOCK_BITS).map((block) => `\t${block.join('\t')}\t`);
  const ascii = spellInAlphabet(texts);

  const text = ascii ? `${runtime.use('unspell')}(cell, alphabet)` : 'cell';
  const parsed = isPlain ? text : `JSON.parse(${text})`;
  const value = reviver ? `${runtime.use(reviver)}(${parsed})` : parsed;
  const withAlphabet = (code: string): string =>
    ascii ? `/* @__PURE__ */ ((alphabet) => ${code})(${asciiOnly(quote(ascii.alphabet))})` : code;
  const cellOf = (): string => {
    const stringify = isPlain ? 'String' : 'JSON.stringify';
    return ascii
      ? withAlphabet(`(value) => ${runtime.use('spell')}(${stringify}(value), alphabet)`)
      : stringify;
  };
  const parse = value === 'cell' ? undefined : withAlphabet(`(cell) => ${value}`);
  return {
    code: runtime.call('textColumn', blocksCode(ascii?.spelled ?? texts), parse),
    cellOf: reviver ? undefined : cellOf,
  };
}
