/** Decodes unpadded base64 without `atob` or `Buffer`, which not every host has. */
export function fromBase64(text: string): Uint8Array {
  const digits = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
  return new Uint8Array(Math.floor((text.length * 3) / 4)).map((_, byte) => {
    const at = Math.floor((byte * 4) / 3);
    const pair = (digits.indexOf(text.charAt(at)) << 6) | digits.indexOf(text.charAt(at + 1));
    return pair >> (4 - 2 * (byte % 3));
  });
}
