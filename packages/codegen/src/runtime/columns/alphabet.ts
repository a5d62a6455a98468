import { DIGIT_BITS, digitCode, digitValue } from './digits.js';

/** The characters from `(` to `=` carry the higher places of a rank, which a digit then ends. */
const CARRY_ZERO = 40;
const CARRIES = 22;

export function spellingOf(rank: number): number[] {
  const codes = [digitCode(rank)];
  for (let carried = rank >> DIGIT_BITS; carried > 0; carried = Math.floor((carried - 1) / CARRIES)) {
    codes.unshift(CARRY_ZERO + ((carried - 1) % CARRIES));
  }
  return codes;
}

/** Spells a text in ASCII: each character as its rank in `alphabet`, which has the commonest first. */
export function spell(text: string, alphabet: string): string {
  let spelled = '';
  for (let at = 0; at < text.length; at++) {
    const rank = alphabet.indexOf(text.charAt(at));
    // No cell holds a space.
    spelled += rank < 0 ? ' ' : String.fromCharCode(...spellingOf(rank));
  }
  return spelled;
}

export function unspell(spelled: string, alphabet: string): string {
  let text = '';
  const units: number[] = [];
  let carried = 0;
  for (let at = 0; at < spelled.length; at++) {
    const code = spelled.charCodeAt(at);
    if (code < CARRY_ZERO + CARRIES) {
      carried = carried * CARRIES + code - CARRY_ZERO + 1;
      continue;
    }
    // A call takes only so many arguments.
    if (units.length === 8192) text += String.fromCharCode(...units.splice(0));
    units.push(alphabet.charCodeAt((carried << DIGIT_BITS) | digitValue(code)));
    carried = 0;
  }
  return text + String.fromCharCode(...units);
}
