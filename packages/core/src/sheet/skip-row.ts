import type { Cells } from '../builders/table.js';
import type { Problem } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { messageOf, show } from '../diagnostics/wording.js';
import { compose } from '../rules/compose.js';
import { textOf, type Cell } from '../values/cell.js';
import type { Header } from './headers.js';

export type SkipOutcome = boolean | Pick<Problem, 'message' | 'fix'>;

class UnknownColumn extends Error {
  constructor(
    message: string,
    readonly fix: string,
  ) {
    super(message);
  }
}

/** Lets a `skipRow` callback see a row by header or number. A failure comes back as its message and fix. */
export function rowSkipper(
  skipRow: (cells: Cells) => unknown,
  header: Header | undefined,
  hide: (message: string) => string,
): (cells: readonly Cell[]) => SkipOutcome {
  const positions = new Map<string, number>();
  let current: readonly Cell[] = [];

  function positionOf(name: string): number {
    const [position, another] = header?.findAny(name) ?? [];
    if (another !== undefined) {
      throw new UnknownColumn(
        `\`skipRow\` reads ${show(name)}, a header that occurs twice`,
        'Use its number.',
      );
    }
    if (position !== undefined) return position;
    if (/^[1-9]\d*$/.test(name)) return Number(name) - 1;
    const fix = `${didYouMean(name, header?.names ?? [])}Use a header of the file, or a number from 1.`;
    throw new UnknownColumn(`\`skipRow\` reads the unknown column ${show(name)}`, fix);
  }

  function read(name: string): string {
    const position = positions.get(name) ?? positionOf(name);
    positions.set(name, position);
    return compose(textOf(current[position]).trim());
  }

  const names = (): string[] =>
    [...new Set(header?.names ?? current.map((_, at) => String(at + 1)))].filter(Boolean);
  const view = new Proxy<Cells>(
    {},
    {
      get: (_, name) => (typeof name === 'string' && name !== 'toJSON' ? read(name) : undefined),
      has: (_, name) => typeof name === 'string' && names().includes(name),
      ownKeys: names,
      getOwnPropertyDescriptor: () => ({ enumerable: true, configurable: true }),
    },
  );

  return (cells) => {
    current = cells;
    try {
      const result = skipRow(view);
      if (!(result instanceof Promise)) return Boolean(result);
      result.catch(() => {});
      return {
        message: '`skipRow` returned a promise',
        fix: 'Make it a plain function that returns true or false.',
      };
    } catch (error) {
      if (error instanceof UnknownColumn) return { message: error.message, fix: error.fix };
      return {
        message: `\`skipRow\` threw: ${hide(messageOf(error))}`,
        fix: 'Correct the callback, or the row.',
      };
    }
  };
}
