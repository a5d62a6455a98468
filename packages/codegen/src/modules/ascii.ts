import { unicodeEscape } from '../syntax.js';

/** Above this many extra UTF-8 bytes a character, the escapes would cost more than they save. */
const RARE = 0.02;

/**
 * Escapes what is not ASCII in code that holds it only inside strings, if that is rare. One such character
 * would make the engine decode the whole module slowly, and keep it at two bytes a character.
 */
export function preferAscii(pieces: readonly string[]): readonly string[] {
  const encoder = new TextEncoder();
  const mixed = pieces.filter((piece) => /[^\n -~]/.test(piece));
  const extraBytes = mixed.reduce((sum, piece) => sum + encoder.encode(piece).length - piece.length, 0);
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  if (extraBytes === 0 || extraBytes > length * RARE) return pieces;
  return pieces.map((piece) => piece.replace(/[^\n -~]/g, unicodeEscape));
}
