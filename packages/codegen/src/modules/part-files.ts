import { createHash } from 'node:crypto';
import type { Entries } from '@csv-schema/core';
import { inBlocks, startsOf } from '../encodings/blocks.js';
import { local, type Module } from '../formats.js';
import type { StoredEntries } from '../runtime/on-demand/part-order.js';
import { PARTS_A_DIRECTORY } from '../runtime/on-demand/parts.js';
import { quoteJson } from '../syntax.js';
import type { Cuttable } from './part-sizes.js';

export type AddModule = (name: string, module: Module) => void;

/** Adds the parts and their directories, and gives the names of the latter. `about` describes the parts at those starts. */
export function addParts(
  table: string,
  { count, json }: Cuttable,
  size: number,
  about: (starts: readonly number[]) => string,
  addModule: AddModule,
): string[] {
  const add = (text: string, parts?: readonly string[]): string => {
    // A table's name has no dot, so that this is never another table's.
    const name = `${table}.${createHash('sha256').update(`${parts}`).update(text).digest('hex').slice(0, 12)}`;
    addModule(name, {
      body: `const ${local('json')} = ${quoteJson(text)};\n`,
      exports: parts ? ['json', 'parts'] : ['json'],
      loaders: parts && new Map([[local('parts'), parts]]),
    });
    return name;
  };
  return inBlocks(startsOf(count, size), PARTS_A_DIRECTORY).map((starts) =>
    add(
      about(starts),
      starts.map((from) => add(json(from, Math.min(count, from + size)))),
    ),
  );
}

export function packEntries({ positions, keys }: Entries, from: number, to: number): StoredEntries {
  const steps: number[] = [];
  const runStarts: number[] = [];
  for (let entry = from; entry < to; entry++) {
    const goesOn = entry > from && keys.every((column) => column[entry] === column[entry - 1]);
    if (!goesOn) runStarts.push(entry);
    steps.push(positions[entry]! - (goesOn ? positions[entry - 1]! : 0));
  }
  const lengths = runStarts.map((start, run) => (runStarts[run + 1] ?? to) - start);
  return [steps, lengths, ...keys.map((column) => runStarts.map((entry) => column[entry] ?? null))];
}
