import { Invalid } from '../values/value.js';
import { defineKind, type Kind } from './kind.js';

const WORDS = new Map<string, boolean>([
  ...['true', 'yes', 'y', 't', '1'].map((word) => [word, true] as const),
  ...['false', 'no', 'n', 'f', '0'].map((word) => [word, false] as const),
]);

const UNKNOWN_WORD = new Invalid('is not a boolean', 'Write true/false, yes/no, y/n, t/f or 1/0.');
const NOT_A_BOOLEAN = new Invalid('is not a boolean', 'Write true or false, without quotes.');

export const booleanKind: Kind = defineKind({}, () => ({
  type: { is: 'boolean' },
  reading: () => ({ parse: (text) => WORDS.get(text.toLowerCase()) ?? UNKNOWN_WORD }),
  accept: (value) => (typeof value === 'boolean' ? value : NOT_A_BOOLEAN),
}));
