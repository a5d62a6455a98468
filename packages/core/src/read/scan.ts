import type { Location } from '../diagnostics/diagnostic.js';
import { isConflictMarker } from './not-csv.js';
import { RowWalker, type Fault } from './row-walker.js';
import { CR, LF, type Source } from './source.js';

export interface ScanOptions {
  readonly separator: string;
  readonly start: number;
  readonly comment: string | undefined;
  /** Stop once this many rows, sound or faulty, have been seen. */
  readonly most: number;
}

export type ScanFault = Fault | 'conflict marker';

const [START, END, WIDTH, FILLED, FLAGS, SLOTS] = [0, 1, 2, 3, 4, 5];
const [QUOTED, PADDED] = [1, 2];

/** Where the sound rows of a file are, and their shapes. Blank rows and comments are not among them. */
export class Rows {
  count = 0;
  /** How many rows were seen, faulty ones too. */
  seen = 0;
  #slots = new Uint32Array(64 * SLOTS);
  readonly #walker: RowWalker;

  /** Scans `source`. After a faulty row it goes on at the next line, unless the row broke a limit. */
  constructor(
    readonly source: Source,
    readonly options: ScanOptions,
    onFault: (fault: ScanFault, at: number, rowStart: number) => void,
  ) {
    const { bytes } = source;
    const walker = (this.#walker = new RowWalker(bytes, options.separator));
    const comment = options.comment === undefined ? undefined : Buffer.from(options.comment);
    for (let at = options.start; at < bytes.length && this.seen < options.most;) {
      if (bytes[at] === LF || bytes[at] === CR) {
        at++;
      } else if (comment && startsWith(bytes, at, comment)) {
        at = source.lineEnd(at);
      } else if (isConflictMarker(bytes, at)) {
        this.seen++;
        onFault('conflict marker', at, at);
        at = source.lineEnd(at);
      } else {
        walker.walk(at);
        if (walker.fault) {
          this.seen++;
          onFault(walker.fault, walker.faultAt, at);
          if (walker.fault === 'long cell' || walker.fault === 'many columns') return;
          at = source.lineEnd(walker.faultAt);
        } else {
          // A lone "" is how writers of a single column spell an empty value.
          if (walker.filled > 0 || (walker.quoted && walker.width === 1)) this.#add(at, walker);
          at = walker.end;
        }
      }
    }
  }

  start(row: number): number {
    return this.#slots[row * SLOTS + START]!;
  }

  end(row: number): number {
    return this.#slots[row * SLOTS + END]!;
  }

  width(row: number): number {
    return this.#slots[row * SLOTS + WIDTH]!;
  }

  /** The number of cells up to the last that is not blank. */
  filled(row: number): number {
    return this.#slots[row * SLOTS + FILLED]!;
  }

  hasQuotes(row: number): boolean {
    return (this.#slots[row * SLOTS + FLAGS]! & QUOTED) !== 0;
  }

  isPadded(row: number): boolean {
    return (this.#slots[row * SLOTS + FLAGS]! & PADDED) !== 0;
  }

  cells(row: number): { start: number; end: number; quoted: boolean }[] {
    const cells: { start: number; end: number; quoted: boolean }[] = [];
    this.#walker.walk(this.start(row), (start, end, quoted) => cells.push({ start, end, quoted }));
    return cells;
  }

  /** The place of a cell, of the row's end if it lacks that cell, or of the whole row. */
  locate(row: number, column?: number): Location {
    if (column === undefined) return this.source.locate(this.start(row));
    const { start, end } = this.cells(row)[column] ?? { start: this.end(row), end: this.end(row) };
    return this.source.locate(start, end);
  }

  /** The width that most rows from `first` on have; the earliest among equals. */
  usualWidth(first: number = 0): number {
    const counts = new Map<number, number>();
    for (let row = first; row < this.count; row++) {
      counts.set(this.width(row), (counts.get(this.width(row)) ?? 0) + 1);
    }
    return [...counts].reduce((best, next) => (next[1] > best[1] ? next : best), [0, 0])[0];
  }

  #add(start: number, walker: RowWalker): void {
    const base = this.count++ * SLOTS;
    this.seen++;
    if (base === this.#slots.length) {
      const grown = new Uint32Array(base * 2);
      grown.set(this.#slots);
      this.#slots = grown;
    }
    const slots = this.#slots;
    slots[base + START] = start;
    slots[base + END] = walker.end;
    slots[base + WIDTH] = walker.width;
    slots[base + FILLED] = walker.filled;
    slots[base + FLAGS] = (walker.quoted ? QUOTED : 0) | (walker.padded ? PADDED : 0);
  }
}

function startsWith(bytes: Buffer, at: number, prefix: Buffer): boolean {
  return bytes[at] === prefix[0] && bytes.subarray(at, at + prefix.length).equals(prefix);
}
