import { show } from '../../diagnostics/wording.js';
import { compareText } from '../../rules/compare.js';
import type { InferredKind } from '../inferred.js';

const MOST_ENUM_VALUES = 20;
const LONGEST_WORD = 40;
const LIST_SEPARATORS = ['|', ';', ','];

/** A list, an enum or a string. `texts` are the cells that are not empty. */
export function asText(texts: readonly string[]): InferredKind {
  const list = LIST_SEPARATORS.flatMap((separator) => asList(texts, separator))[0];
  if (list) return list;
  const distinct = [...new Set(texts)];
  const isFew =
    distinct.length > 1 && distinct.length <= MOST_ENUM_VALUES && distinct.length * 2 <= texts.length;
  if (
    isFew &&
    distinct.every((text) => text.length <= LONGEST_WORD && /\p{L}/u.test(text) && !/^\d/.test(text))
  ) {
    const guesses = ['the values are those in the file; any other will fail the build.'];
    return { kind: 'enum', options: { values: distinct.toSorted(compareText), filterBy: true }, guesses };
  }
  return {
    kind: 'string',
    options: {},
    guesses: texts.length === 0 ? ['the column is empty, so its kind is unknown.'] : [],
  };
}

/** Lists vary in length, and draw on few, short items. Names and addresses have commas too, but do neither. */
function asList(texts: readonly string[], separator: string): InferredKind[] {
  const distinct = [...new Set(texts)];
  const several = distinct.filter((text) => text.includes(separator));
  if (several.length < 2 || several.length * 4 < distinct.length) return [];
  const lists = distinct.map((text) => text.split(separator).map((item) => item.trim()));
  const items = new Set(lists.flat());
  const areWords = [...items].every(
    (item) => item !== '' && item.length <= LONGEST_WORD && item.split(' ').length <= 3,
  );
  const firsts = new Set(lists.map(([first]) => first));
  const changePlaces = lists.some((list) => list.slice(1).some((item) => firsts.has(item)));
  const varies = new Set(lists.map(({ length }) => length)).size > 1;
  if (!areWords || !varies || !changePlaces || items.size * 3 > lists.flat().length * 2) return [];
  const options = {
    ...(separator !== ',' && { separator }),
    ...([...items].every((item) => /^(0|[1-9]\d{0,14})$/.test(item)) && { of: 'integer' }),
    filterBy: true,
  };
  return [{ kind: 'list', options, guesses: [`${show(several[0])} is a list.`] }];
}
