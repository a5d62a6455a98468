/** Decodes unpadded base64 without `atob` or `Buffer`, which not every host has. */
export function fromBase64(text: string): Uint8Array {
  const digits = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
  const values = new Uint8Array(128);
  for (let value = 0; value < digits.length; value++) values[digits.charCodeAt(value)] = value;
  const bytes = new Uint8Array(Math.floor((text.length * 3) / 4));
  // Past the end of the text a digit is 0, and past the end of the bytes a write does nothing.
  for (let at = 0, byte = 0; at < text.length; at += 4, byte += 3) {
    const bits =
      (values[text.charCodeAt(at)]! << 18) |
      (values[text.charCodeAt(at + 1)]! << 12) |
      (values[text.charCodeAt(at + 2)]! << 6) |
      values[text.charCodeAt(at + 3)]!;
    bytes[byte] = bits >> 16;
    bytes[byte + 1] = bits >> 8;
    bytes[byte + 2] = bits;
  }
  return bytes;
}
