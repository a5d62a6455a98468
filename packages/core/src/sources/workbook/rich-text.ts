import { LIMITS } from '../limits.js';
import { longCell } from './xml.js';

/** Collects the text of a shared or an inline string: its runs, but not the phonetic ones. */
export class RichText {
  #text = '';
  #isInText = false;
  #isPhonetic = false;

  open(name: string): void {
    if (name === 'rPh') this.#isPhonetic = true;
    this.#isInText = name === 't' && !this.#isPhonetic;
  }

  close(name: string): void {
    if (name === 'rPh') this.#isPhonetic = false;
    this.#isInText = false;
  }

  add(text: string): void {
    if (this.#isInText) this.#text += text;
    if (this.#text.length > LIMITS.cellBytes) throw longCell();
  }

  /** The text so far. The next starts afresh. */
  take(): string {
    const text = this.#text;
    this.#text = '';
    return unescapeControls(text);
  }
}

/** Workbooks write what XML cannot hold as _x000D_. */
export function unescapeControls(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
