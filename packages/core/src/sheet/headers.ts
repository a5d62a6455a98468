import { compose } from '../rules/compose.js';
import { textOf, type Cell } from '../values/cell.js';

/** A header without what people vary: letter case, spaces, underscores and hyphens. */
export function looseName(header: string): string {
  return (
    compose(header)
      .toLowerCase()
      .replace(/[\s_\-\u200b]+/g, '') || header.trim()
  );
}

/** A row read as column names. */
export class Header {
  readonly names: readonly string[];
  readonly #exact = new Map<string, number[]>();
  readonly #loose = new Map<string, number[]>();

  /** `wanted` are the names that the fields use. */
  constructor(
    cells: readonly Cell[],
    readonly wanted: readonly string[],
  ) {
    this.names = cells.map((cell) => compose(textOf(cell).trim()));
    const exactlyWanted = new Set(wanted.map((name) => compose(name.trim())));
    this.names.forEach((name, position) => {
      append(this.#exact, name, position);
      // A column that one field names exactly is not another field's near miss.
      if (!exactlyWanted.has(name)) append(this.#loose, looseName(name), position);
    });
  }

  /** The positions, from 0, of the columns that `name` can mean. An exact match wins. */
  find(name: string): readonly number[] {
    return this.#exact.get(compose(name.trim())) ?? this.#loose.get(looseName(name)) ?? [];
  }

  /** Like `find`, but a column that a field uses can be spelled loosely too. */
  findAny(name: string): readonly number[] {
    const found = this.find(name);
    const loose = looseName(name);
    return found.length > 0
      ? found
      : this.names.flatMap((other, at) => (looseName(other) === loose ? [at] : []));
  }

  missing(): string[] {
    return this.wanted.filter((name) => this.find(name).length === 0);
  }

  /** A test for rows that are this header again, in any order or spelling. */
  repetitionTest(): (cells: readonly Cell[]) => boolean {
    const own = this.names.filter((name) => name !== '');
    const [only] = own;
    // In a list of words, "Word" is an entry.
    if (own.length <= 1) return (cells) => textOf(cells[0]).trim() === only;
    const required = (this.wanted.length > 1 ? this.wanted : own).map(looseName);
    const initials = new Set(own.map(initialOf));
    const probe = this.find(this.wanted[0] ?? only ?? '')[0] ?? 0;
    const probes = new Set(own.map(looseName));
    return (cells) => {
      const cell = cells[probe] ?? '';
      if (typeof cell !== 'string' || !initials.has(initialOf(cell)) || !probes.has(looseName(cell))) {
        return false;
      }
      const present = new Set(cells.map((next) => looseName(textOf(next))));
      return required.every((name) => present.has(name));
    };
  }
}

function initialOf(text: string): string {
  return text.trimStart().charAt(0).toLowerCase();
}

function append(positions: Map<string, number[]>, name: string, position: number): void {
  const known = positions.get(name);
  if (known) known.push(position);
  else positions.set(name, [position]);
}
