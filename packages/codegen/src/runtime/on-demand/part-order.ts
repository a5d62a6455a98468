import type { Fold, Primitive } from '@csv-schema/core/rules';
import type { Order } from '../find/order.js';
import { loadTogether } from './loading.js';
import { PARTS_A_DIRECTORY, partsOf, type Files } from './parts.js';

/** Entries with one key make a run. Within it, each position is stored as the step from the last. */
export type StoredEntries = readonly [
  steps: readonly number[],
  runLengths: readonly number[],
  ...keys: (readonly Primitive[])[],
];

interface EntryPart {
  readonly positions: readonly number[];
  readonly runOf: readonly number[];
  readonly keys: readonly (readonly Primitive[])[];
}

/** An index in parts. `firstKeys` has the first key of each directory, and a directory that of each part. */
export function partOrder(
  count: number,
  folds: readonly (Fold | null)[],
  files: Files,
  firstKeys: string,
  parse: <Parsed>(json: string) => Parsed,
): Order {
  const { size } = files;
  const parts = partsOf(files, (json) => unpackEntries(parse(json)), parse<Primitive[][]>);
  let top: Primitive[][] | undefined;
  return {
    count,
    folds,
    keyAt(entry, keyPart) {
      const part = Math.floor(entry / size);
      if (entry % size > 0) {
        const { keys, runOf } = parts.at(part);
        return keys[keyPart]![runOf[entry % size]!]!;
      }
      if (part % PARTS_A_DIRECTORY > 0) return parts.about(part)[keyPart]!;
      if (!top) top = parse<Primitive[][]>(firstKeys);
      return top[part / PARTS_A_DIRECTORY]![keyPart]!;
    },
    positions(from, to) {
      if (from >= to) return [];
      const first = Math.floor(from / size);
      loadTogether(
        Array.from({ length: Math.ceil(to / size) - first }, (_, at) => first + at),
        parts.at,
      );
      return Array.from(
        { length: to - from },
        (_, at) => parts.at(Math.floor((from + at) / size)).positions[(from + at) % size]!,
      );
    },
  };
}

function unpackEntries([steps, runLengths, ...keys]: StoredEntries): EntryPart {
  const positions: number[] = [];
  const runOf: number[] = [];
  runLengths.forEach((length, run) => {
    for (let position = 0, left = length; left > 0; left--) {
      position += steps[positions.length]!;
      positions.push(position);
      runOf.push(run);
    }
  });
  return { positions, runOf, keys };
}
