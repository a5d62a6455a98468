/** Combining marks, and the vowels and finals into which Hangul is decomposed. */
const SEPARATE_MARK = /[\p{M}\u1160-\u11ff]/u;
/** No language has these, and ordering them takes quadratic time. */
const PILE_OF_MARKS = /(?<!\p{M})\p{M}{500}/u;

/** Composes separate accent marks. NFC also replaces whole characters, such as the ohm sign, so other text is left alone. */
export function compose(text: string): string {
  if (text.length > 1000 && PILE_OF_MARKS.test(text)) return text;
  const composed = text.normalize();
  return composed === text || !SEPARATE_MARK.test(text) ? text : composed;
}
