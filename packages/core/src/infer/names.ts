import { camelCase } from 'change-case';

/** A camel-cased identifier for any text. `fallback` is used alone, or before a leading digit. */
export function identifierFor(text: string, fallback: string): string {
  const unaccented = text
    .normalize('NFKD')
    .replace(/(?<=\p{Script=Latin})\p{M}+/gu, '')
    .normalize();
  const words = unaccented
    .replaceAll('%', ' percent ')
    .replace(/['’]/g, '')
    .replace(/[^\p{ID_Continue}]|[\p{Po}\p{Pc}\p{Cf}]/gu, ' ');
  const name = camelCase(words, { locale: false, mergeAmbiguousCharacters: true, split: splitWords });
  return /^\p{ID_Start}/u.test(name) ? name : fallback + name;
}

/** Unlike the default, this keeps the vowel signs of Indic and Thai words. */
function splitWords(text: string): string[] {
  const spaced = text
    .replace(/([\p{Ll}\d])(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, '$1 $2');
  return spaced.split(' ').filter(Boolean);
}

/** `name`, numbered if `taken` has it in any letter case. The result is added to `taken`. */
export function unusedName(name: string, taken: Set<string>): string {
  let candidate = name;
  for (let number = 2; taken.has(candidate.toLowerCase()); number++) candidate = `${name}${number}`;
  taken.add(candidate.toLowerCase());
  return candidate;
}

export function fieldNames(headers: readonly string[]): string[] {
  const taken = new Set<string>();
  return headers.map((header, position) => {
    const prefix = /^(19|20)\d\d$/.test(header) ? 'year' : 'column';
    const name = identifierFor(header, prefix);
    return unusedName(name === prefix && !/column/i.test(header) ? `column${position + 1}` : name, taken);
  });
}
