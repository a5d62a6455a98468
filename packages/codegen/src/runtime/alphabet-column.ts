import type { Block } from './column.js';
import { DIGIT_BITS, digitCode, digitValue } from './digits.js';
import { jsonColumn, type JsonColumn } from './json-column.js';

/** The characters from `(` to `=` carry the higher places of a rank, which a digit then ends. */
const CARRY_ZERO = 40;
const CARRIES = 22;

/** A JSON column that is spelled in ASCII: each character as its rank in `alphabet`, the commonest first. */
export function alphabetColumn(
  alphabet: string,
  blocks: readonly Block[],
  revive?: (value: unknown) => unknown,
): JsonColumn {
  const spell = (text: string): string =>
    text.replace(/[^]/g, (unit) => {
      const rank = alphabet.indexOf(unit);
      // No block holds a space.
      return rank < 0 ? ' ' : String.fromCharCode(...spellingOf(rank));
    });
  const plain = blocks.map((block) => () => unspell(block(), alphabet));
  return { ...jsonColumn(plain, revive), stored: { blocks, spell } };
}

export function spellingOf(rank: number): number[] {
  const codes = [digitCode(rank)];
  for (let carried = rank >> DIGIT_BITS; carried > 0; carried = Math.floor((carried - 1) / CARRIES)) {
    codes.unshift(CARRY_ZERO + ((carried - 1) % CARRIES));
  }
  return codes;
}

function unspell(spelled: string, alphabet: string): string {
  const units = new Uint16Array(spelled.length);
  let length = 0;
  let carried = 0;
  for (let at = 0; at < spelled.length; at++) {
    const code = spelled.charCodeAt(at);
    if (code < CARRY_ZERO + CARRIES) {
      carried = carried * CARRIES + code - CARRY_ZERO + 1;
    } else {
      units[length++] = alphabet.charCodeAt((carried << DIGIT_BITS) | digitValue(code));
      carried = 0;
    }
  }
  let text = '';
  // A call takes only so many arguments.
  for (let at = 0; at < length; at += 8192) {
    text += Reflect.apply(String.fromCharCode, undefined, units.subarray(at, Math.min(at + 8192, length)));
  }
  return text;
}
