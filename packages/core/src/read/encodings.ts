// Loaded only for files that are not plain UTF-8. Node's own TextDecoder reads windows-1252 as Latin-1.
import { normalizeEncoding, TextDecoder } from '@exodus/bytes/encoding.js';
import { analyse } from 'chardet';
import { withoutMarks } from './decode.js';

const SAMPLE_BYTES = 1 << 16;
const CHUNK_BYTES = 1 << 16;
const WESTERN = 'windows-1252';
/** Below this the detector is guessing, and the most common code page is the better bet. */
const CONFIDENT = 60;

export function canonicalName(label: string): string | undefined {
  const name = normalizeEncoding(label);
  return name === null || name === 'replacement' ? undefined : name;
}

export function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** The text up to a little past its first undecodable character, as UTF-8, and that character's offset. */
export function firstFault(bytes: Buffer, encoding: string): { damaged: Buffer; offset: number } {
  const strict = new TextDecoder(encoding, { fatal: true });
  const lenient = new TextDecoder(encoding);
  const sound: Buffer[] = [];
  let at = 0;
  try {
    for (; at + CHUNK_BYTES < bytes.length; at += CHUNK_BYTES) {
      const chunk = bytes.subarray(at, at + CHUNK_BYTES);
      strict.decode(chunk, { stream: true });
      sound.push(Buffer.from(lenient.decode(chunk, { stream: true })));
    }
  } catch {
    // `at` is now the start of the chunk with the fault.
  }
  const rest = Buffer.from(lenient.decode(bytes.subarray(at, at + 2 * CHUNK_BYTES)));
  const damaged = withoutMarks(Buffer.concat([...sound, rest]));
  return {
    damaged,
    offset: Math.max(0, damaged.indexOf('\ufffd', Math.max(0, damaged.length - rest.length))),
  };
}

/** Whether more of the file's non-ASCII text is sound UTF-8 than is not. */
export function hasUtf8Letters(bytes: Buffer): boolean {
  const text = sampleOf(bytes).toString();
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return count(/[\x80-\ufffc]/g) >= count(/\ufffd/g);
}

/** Legacy encodings that can decode the bytes, the likeliest first. */
export function likelyEncodings(bytes: Buffer): string[] {
  const sample = sampleOf(bytes);
  const guesses = analyse(sample).flatMap(({ name, confidence }) => {
    const encoding = canonicalName(name);
    return encoding && !encoding.startsWith('utf-') ? [{ encoding, confidence }] : [];
  });
  const ranked = guesses.map(({ encoding }) => encoding);
  // Western text has its accented letters one by one, between plain ones.
  const looksWestern = !/[\x80-\xff]{3}/.test(sample.toString('latin1'));
  const confident = guesses
    .filter(({ confidence }) => confidence >= CONFIDENT)
    .map(({ encoding }) => encoding);
  const candidates = new Set(looksWestern ? [...confident, WESTERN, ...ranked] : [...ranked, WESTERN]);
  return [...candidates].filter((encoding) => decodeStrictly(sample, encoding) !== undefined).slice(0, 3);
}

/** The first cells that are not ASCII. Among all the digits and headers, a detector would not notice them. */
function sampleOf(bytes: Buffer): Buffer {
  let first = 0;
  while (first < bytes.length && bytes[first]! < 0x80) first++;
  const cells = bytes.toString('latin1', Math.max(0, first - 100), first + SAMPLE_BYTES).split(/[,;"\t\r\n]/);
  // The last may be cut in the middle of a character.
  if (first + SAMPLE_BYTES < bytes.length && cells.length > 1) cells.pop();
  return Buffer.from(`${cells.filter((cell) => /[\x80-\xff]/.test(cell)).join(' ')} `, 'latin1');
}
