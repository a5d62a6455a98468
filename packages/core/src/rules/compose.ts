/** Combining marks, and the vowels and finals into which Hangul is decomposed. */
const SEPARATE_MARK = /[\p{M}\u1160-\u11ff]/u;
/** No language has these, and ordering them takes quadratic time. */
const PILE_OF_MARKS = /(?:^|\P{M})\p{M}{500}/u;

/** Composes separate accent marks. NFC also replaces whole characters, such as the ohm sign, so other text is left alone. */
export function compose(text: string): string {
  if (!mayHaveMarks(text) || !SEPARATE_MARK.test(text)) return text;
  return text.length > 1000 && PILE_OF_MARKS.test(text) ? text : text.normalize();
}

/** A quick no for Latin, Greek, Cyrillic and Chinese, since every lookup that misses asks. */
function mayHaveMarks(text: string): boolean {
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit >= 0x300 && (unit < 0x370 || unit > 0x482) && (unit < 0x3400 || unit > 0xa66e)) return true;
  }
  return false;
}
