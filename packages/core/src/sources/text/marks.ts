const BOM = Buffer.from('\ufeff');
/** DOS programs end a file with this byte. */
const END_OF_FILE = 0x1a;

export function withoutMarks(bytes: Buffer): Buffer {
  let start = 0;
  while (bytes.subarray(start, start + BOM.length).equals(BOM)) start += BOM.length;
  return bytes.subarray(start, bytes.at(-1) === END_OF_FILE ? -1 : undefined);
}
