import { spellingOf } from '../runtime/columns/alphabet.js';

const TAB = 9;

const UNITS = 1 << 16;
const LONGEST_SPELLING = 4;
/** Below this many extra UTF-8 bytes a character, escapes cost less. */
const RARE = 0.02;

/**
 * For blocks of text in which letters beyond ASCII are common. Engines load ASCII source several times
 * faster than other text and keep it in half the memory, and it is smaller too.
 */
export function spellInAlphabet(
  texts: readonly string[],
): { alphabet: string; spelled: string[] } | undefined {
  const length = texts.reduce((sum, text) => sum + text.length, 0);
  if (texts.reduce((sum, text) => sum + Buffer.byteLength(text), 0) <= length * (1 + RARE)) return undefined;

  const counts = new Uint32Array(UNITS);
  for (const text of texts) countUnits(text, counts);
  const units = [...counts.keys()]
    .filter((unit) => counts[unit]! > 0 && unit !== TAB)
    .sort((a, b) => counts[b]! - counts[a]! || a - b);
  // The codes of each unit's spelling, packed with the first in the lowest byte.
  const spellings = new Uint32Array(UNITS);
  units.forEach(
    (unit, rank) => (spellings[unit] = spellingOf(rank).reduceRight((packed, code) => (packed << 8) | code)),
  );
  spellings[TAB] = TAB;
  const alphabet = units.map((unit) => String.fromCharCode(unit)).join('');
  const codes = Buffer.allocUnsafe(
    texts.reduce((most, { length }) => Math.max(most, length), 0) * LONGEST_SPELLING,
  );
  return { alphabet, spelled: texts.map((text) => spell(text, spellings, codes)) };
}

function countUnits(text: string, counts: Uint32Array): void {
  for (let at = 0; at < text.length; at++) counts[text.charCodeAt(at)]!++;
}

function spell(text: string, spellings: Uint32Array, codes: Buffer): string {
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    for (let packed = spellings[text.charCodeAt(at)]!; packed > 0; packed >>>= 8) codes[length++] = packed;
  }
  return codes.toString('latin1', 0, length);
}
