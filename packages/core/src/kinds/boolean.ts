import { showList } from '../diagnostics/wording.js';
import { texts } from '../options/rules.js';
import { compose } from '../rules/compose.js';
import { Invalid } from '../values/value.js';
import { defineKind, type Kind } from './kind.js';

export interface BooleanOptions {
  /** The words for `true`, in any letter case. Default: true, yes, y, t and 1. */
  readonly trueValues?: readonly string[];
  /** The words for `false`, in any letter case. Default: false, no, n, f and 0. */
  readonly falseValues?: readonly string[];
}

const TRUE_WORDS = ['true', 'yes', 'y', 't', '1'];
const FALSE_WORDS = ['false', 'no', 'n', 'f', '0'];
const NOT_A_BOOLEAN = new Invalid('is not a boolean', 'Write true or false, without quotes.');

export const booleanKind: Kind = defineKind<BooleanOptions>(
  { trueValues: texts, falseValues: texts },
  ({ trueValues, falseValues }, { complain }) => {
    const plain = (word: string): string => compose(word.trim()).toLowerCase();
    const entries = (words: readonly string[] | undefined, value: boolean): [string, boolean][] =>
      words?.map((word) => [plain(word), value]) ?? [];
    const own = [...entries(trueValues, true), ...entries(falseValues, false)];
    // A word that the config lists is no longer among the other side's defaults.
    const words = new Map([
      ...entries(trueValues ? [] : TRUE_WORDS, true),
      ...entries(falseValues ? [] : FALSE_WORDS, false),
      ...own,
    ]);
    const clashes = own.filter(([word, value]) => words.get(word) !== value).map(([word]) => word);
    if (clashes.length > 0) {
      complain('falseValues', `${showList(clashes)} would be both true and false`, 'Keep it in one list.');
    }
    if (words.has('')) {
      complain(
        undefined,
        'an empty cell is not a word',
        'Give its value with `default`, as in `default: false`.',
      );
    }
    const unknown = new Invalid(
      'is not a boolean',
      `Write one of ${showList([...words.keys()])}; or list the column's words in \`trueValues\` and \`falseValues\`.`,
    );
    return {
      type: { is: 'boolean' },
      reading: () => ({ parse: (text) => words.get(text.toLowerCase()) ?? unknown }),
      parseTyped: (cell) => (cell.is === 'boolean' ? cell.value : undefined),
      accept: (value) => (typeof value === 'boolean' ? value : NOT_A_BOOLEAN),
    };
  },
);
