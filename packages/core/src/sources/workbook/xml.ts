import { Parser } from 'saxen';
import { LIMITS } from '../limits.js';
import type { Archive } from './archive.js';
import { damaged, Unreadable } from './damage.js';

/** Values are as written, with their entities. Names keep their prefixes. */
export type Attributes = Readonly<Record<string, string | undefined>>;

/** Names of elements come without their prefixes. Parsing attributes is slow, so they come on request. */
export interface XmlReader {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
  isDone?(): boolean;
}

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
/** The parser keeps what it has not finished. No cell within the limit takes this much, even with entities. */
const LONGEST_TOKEN = 8 * LIMITS.cellBytes;
const DEEPEST = 100;

/** Streams one XML part of a workbook through `reader`. */
export function readXml(archive: Archive, part: string, reader: XmlReader): void {
  let unfinished = 0;
  let depth = 0;
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  const parser = new Parser()
    .on('openTag', (name, attributes) => {
      unfinished = 0;
      if (++depth > DEEPEST) throw damaged(`${part} nests too deeply`);
      reader.open(local(name), () => attributes() || {});
    })
    .on('closeTag', (name) => {
      depth--;
      reader.close?.(local(name));
    })
    .on('text', (text) => reader.text?.(unescapeXml(text)))
    .on('cdata', (text) => reader.text?.(text))
    .on('error', ({ message }) => {
      throw damaged(`${part} is not well-formed (${message.split('\n')[0]})`);
    });

  let decoder: InstanceType<typeof TextDecoder> | undefined;
  archive.unpack(part, (piece) => {
    decoder ??= new TextDecoder(encodingOf(piece), { fatal: true });
    unfinished += piece.length;
    parser.write(decode(decoder, piece, part));
    if (unfinished > LONGEST_TOKEN) throw longCell();
    return !reader.isDone?.();
  });
  if (reader.isDone?.()) return;
  parser.end();
  if (depth !== 0) throw damaged(`${part} is cut short`);
}

export function longCell(): Unreadable {
  return new Unreadable('a cell is past the limit of 1 MiB', 'Keep large texts in files of their own.');
}

/** saxen's own function garbles characters past U+FFFF. */
export function unescapeXml(text: string): string {
  // XML reads every line end as LF. A CR that is meant is written as an entity.
  const lines = text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  if (!lines.includes('&')) return lines;
  return lines.replace(/&(?:#(x?[\da-f]{1,7})|(\w+));/gi, (entity, code?: string, name?: string) => {
    const point = Number(`0${code}`);
    if (code !== undefined) return point <= 0x10ffff ? String.fromCodePoint(point) : entity;
    return name !== undefined && Object.hasOwn(ENTITIES, name) ? (ENTITIES[name] ?? entity) : entity;
  });
}

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : 'utf-8';
}

function decode(decoder: InstanceType<typeof TextDecoder>, piece: Uint8Array, part: string): string {
  try {
    return decoder.decode(piece, { stream: true });
  } catch {
    throw damaged(`${part} is not ${decoder.encoding.toUpperCase()}`);
  }
}
