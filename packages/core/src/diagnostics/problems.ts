import type { Diagnostic, Findings, Problem } from './diagnostic.js';
import { counted } from './wording.js';

/** How many problems a run reports in full. */
const SHOWN = 50;
/** A cause that strikes more rows than this is reported once. */
const REPEATS = 10;

/**
 * Reports one of a run of errors that arrive in file order. Errors with the same `cause` may be folded into
 * one. `describe` is called only for those that can be shown, so a file in which every row is wrong stays cheap.
 */
export type Series = (cause: string | undefined, describe: () => Problem) => void;

interface Group {
  count: number;
  readonly first: (() => Problem)[];
}

/** Collects the problems of one build. */
export class Problems {
  #errors = 0;
  #uncollected = 0;
  readonly #single: Diagnostic[] = [];
  readonly #groups: Group[] = [];

  get errorCount(): number {
    return this.#errors;
  }

  error(problem: Problem): void {
    this.#errors++;
    this.#single.push({ severity: 'error', ...problem });
  }

  warning(problem: Problem): void {
    this.#single.push({ severity: 'warning', ...problem });
  }

  series(): Series {
    const groups = new Map<string | number, Group>();
    return (cause, describe) => {
      this.#errors++;
      const known = cause === undefined ? undefined : groups.get(cause);
      if (known) {
        if (known.count++ < REPEATS) known.first.push(describe);
      } else if (groups.size < SHOWN) {
        const group = { count: 1, first: [describe] };
        groups.set(cause ?? groups.size, group);
        this.#groups.push(group);
      } else {
        this.#uncollected++;
      }
    };
  }

  findings(): Findings {
    const all = inReadingOrder([...this.#single, ...this.#groups.flatMap(unfold)]);
    // Two tables that read one file find its faults twice.
    const distinct = [...new Map(all.map((item) => [JSON.stringify(item), item])).values()];
    const diagnostics = distinct.slice(0, SHOWN);
    return { diagnostics, omitted: distinct.length - diagnostics.length + this.#uncollected };
  }
}

function unfold({ count, first }: Group): Diagnostic[] {
  const errors = first.map((describe): Diagnostic => ({ severity: 'error', ...describe() }));
  const [head, ...rest] = errors;
  if (count <= REPEATS || !head) return errors;
  const lines = rest
    .filter(({ location }) => location.file === head.location.file)
    .map(({ location }) => location.dataLine ?? location.line);
  const where = lines.length > 0 ? ` (lines ${lines.join(', ')}, …)` : '';
  return [{ ...head, message: `${head.message}; the same in ${counted(count - 1, 'more row')}${where}` }];
}

function inReadingOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const files = [...new Set(diagnostics.map(({ location }) => location.file))];
  return diagnostics.toSorted(
    (a, b) =>
      Number(a.severity === 'warning') - Number(b.severity === 'warning') ||
      files.indexOf(a.location.file) - files.indexOf(b.location.file) ||
      (a.location.line ?? 0) - (b.location.line ?? 0) ||
      (a.location.column ?? 0) - (b.location.column ?? 0),
  );
}
