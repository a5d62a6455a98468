import { show } from '../diagnostics/wording.js';
import { isOutOfRange } from '../kinds/numeric/notation.js';
import { Invalid } from '../values/value.js';

/** A string and the colon that makes it a name, a brace, or a number. */
const TOKEN = /("[^"]*")(\s*:)?|[{}]|\d[\d.eE+-]*/g;
const AS_STRING = 'Write it as a string.';

/** What `JSON.parse` drops from this text without a word, if anything. */
export function lossIn(validJson: string, isSecret: boolean): Invalid | undefined {
  // Escapes are masked first: a pattern that steps over them overflows the stack in a long string.
  const masked = validJson.replace(/\\./g, '__');
  const openObjects: Set<string>[] = [];
  for (const { 0: token, 1: quoted, 2: colon, index } of masked.matchAll(TOKEN)) {
    if (token === '{') openObjects.push(new Set());
    else if (token === '}') openObjects.pop();
    else if (quoted === undefined) {
      const loss = lossInNumber(token);
      if (loss) return loss;
    } else if (colon) {
      const name: string = JSON.parse(validJson.slice(index, index + quoted.length));
      const names = openObjects.at(-1);
      if (names?.has(name)) {
        const subject = isSecret ? 'a name' : `the name ${show(name)}`;
        return new Invalid(`has ${subject} twice in one object`, 'Rename or delete one of the two.');
      }
      names?.add(name);
    }
  }
  return undefined;
}

export function nestsDeeperThan(most: number, json: string): boolean {
  let depth = 0;
  let isInString = false;
  for (let at = 0; at < json.length && depth <= most; at++) {
    const character = json[at];
    if (character === '\\') at++;
    else if (character === '"') isInString = !isInString;
    else if (isInString) continue;
    else if (character === '[' || character === '{') depth++;
    else if (character === ']' || character === '}') depth--;
  }
  return depth > most;
}

function lossInNumber(digits: string): Invalid | undefined {
  const value = Number(digits);
  if (/^\d{16,}$/.test(digits) && String(value) !== digits) {
    return new Invalid('holds an integer past 2^53, where a number loses digits', AS_STRING);
  }
  if (isOutOfRange(digits, value)) {
    return new Invalid('has a value beyond what a number can hold', AS_STRING);
  }
  return undefined;
}
