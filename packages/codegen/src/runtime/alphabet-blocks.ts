import type { Block } from './column.js';
import { DIGIT_BITS, digitValue } from './digits.js';

/** The characters from `(` to `=` carry the higher places of a rank, which a digit then ends. */
export const CARRY_ZERO = 40;
export const CARRIES = 22;

/** Blocks of text that is spelled in ASCII: each character as its rank in `alphabet`, the commonest first. */
export function alphabetBlocks(alphabet: string, blocks: readonly Block[]): Block[] {
  return blocks.map((block) => () => {
    const spelled = block();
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
  });
}
