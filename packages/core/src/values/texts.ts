/** Joined, so many of the longest cells still make a string that an engine can hold. */
const CHUNK = 256;

/** Whether any value has a character that `pattern` matches. One search of many cells is much faster than many of one. */
export function anyHolds(values: readonly unknown[], pattern: RegExp): boolean {
  for (let from = 0; from < values.length; from += CHUNK) {
    if (pattern.test(values.slice(from, from + CHUNK).join(' '))) return true;
  }
  return false;
}

export function escapeRegExp(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
}
