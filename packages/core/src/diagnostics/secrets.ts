/** Engines quote the start of a text that they fail to parse, so any piece of this length is hidden too. */
const PIECE = 8;
/** Shorter values are hidden only as whole words, or `1` would garble every number. */
const SHORT = 4;

/** Keeps environment values out of text that a user's code wrote. */
export class Secrets {
  readonly #spellings = new Set<string>();

  /** Hides a value, or each primitive inside it, from now on. */
  add(value: unknown): void {
    if (value instanceof RegExp) return this.add(value.source);
    if (value instanceof Uint8Array) return this.add(value.join());
    if (typeof value === 'object') return Object.values(value ?? {}).forEach((item) => this.add(item));
    const text = value === undefined ? '' : String(value).trim();
    if (text === '') return;
    const encoded = encodeURIComponent(Buffer.from(text).toString());
    for (const spelling of [text, JSON.stringify(text).slice(1, -1), encoded]) this.#spellings.add(spelling);
  }

  hide(message: string): string {
    const hidden = new Uint8Array(message.length);
    const lowered = foldCase(message);
    for (const spelling of this.#spellings) {
      const secret = foldCase(spelling);
      const size = Math.min(PIECE, secret.length);
      for (let at = 0; at + size <= lowered.length; at++) {
        if (!secret.includes(lowered.slice(at, at + size))) continue;
        const insideWord = /\w/.test(lowered.charAt(at - 1) + lowered.charAt(at + size));
        if (size >= SHORT || !insideWord) hidden.fill(1, at, at + size);
      }
    }
    const pieces = message.split('').map((unit, at) => (hidden[at] ? (hidden[at - 1] ? '' : '***') : unit));
    return pieces.join('');
  }
}

/** ASCII only, so that positions stay the same. */
function foldCase(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}
