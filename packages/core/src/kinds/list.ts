import { filledText, texts } from '../options/rules.js';
import { Invalid } from '../values/value.js';
import { defineKind, type Kind } from './kind.js';

export interface ListOptions {
  /** What stands between the items of a cell. Default `,`. */
  readonly separator?: string;
}

const NOT_A_LIST = new Invalid('is not a list of strings', "Write it as ['a', 'b'].");

export const listKind: Kind = defineKind<ListOptions>({ separator: filledText }, ({ separator = ',' }) => {
  const parse = (text: string): readonly string[] => {
    const items = text.split(separator).map((item) => item.trim());
    return Object.freeze(items.filter((item) => item !== ''));
  };
  return {
    type: { is: 'array', item: { is: 'string' } },
    whenEmpty: Object.freeze([]),
    reading: () => ({ parse }),
    accept: (value) => (texts.test(value) ? Object.freeze([...value]) : NOT_A_LIST),
  };
});
