// Loaded only for files that are not plain UTF-8. Node's own TextDecoder reads windows-1252 as Latin-1.
import { normalizeEncoding, TextDecoder } from '@exodus/bytes/encoding.js';
import { withoutMarks } from './marks.js';

const CHUNK_BYTES = 1 << 16;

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

/** The first line that is not ASCII, from shortly before that place, as `encoding` reads it. */
export function firstForeignLine(bytes: Buffer, encoding: string): string {
  const first = bytes.findIndex((byte) => byte > 0x7f);
  const around = bytes.subarray(Math.max(0, first - 20), first + 200);
  const lines = new TextDecoder(encoding).decode(around).split(/[\r\n]/);
  return lines.find((line) => /[\x80-\uffff]/.test(line)) ?? '';
}

/** The text up to a little past its first undecodable character, as UTF-8, and that character's offset. */
export function firstFault(bytes: Buffer, encoding: string): { damaged: Buffer; offset: number } {
  const strict = new TextDecoder(encoding, { fatal: true });
  const lenient = new TextDecoder(encoding);
  const decoded: Buffer[] = [];
  let at = 0;
  try {
    for (; at + CHUNK_BYTES < bytes.length; at += CHUNK_BYTES) {
      const chunk = bytes.subarray(at, at + CHUNK_BYTES);
      strict.decode(chunk, { stream: true });
      decoded.push(Buffer.from(lenient.decode(chunk, { stream: true })));
    }
  } catch {
    // `at` is now the start of the chunk with the fault.
  }
  const rest = Buffer.from(lenient.decode(bytes.subarray(at, at + 2 * CHUNK_BYTES)));
  const damaged = withoutMarks(Buffer.concat([...decoded, rest]));
  return {
    damaged,
    offset: Math.max(0, damaged.indexOf('\ufffd', Math.max(0, damaged.length - rest.length))),
  };
}
