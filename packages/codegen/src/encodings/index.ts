import type { CompiledField } from '@csv-schema/core';
import type { Runtime } from '../runtime-linker.js';
import { encodeAsDictionary } from './dictionary.js';
import { encodeAsJson } from './json.js';
import { sequenceStart } from './sequence.js';

/** The code of a column, in the first encoding that fits. A unique index searches JSON text, so needs that. */
export function encodeColumn({ values }: CompiledField, isSearched: boolean, runtime: Runtime): string {
  const first = sequenceStart(values);
  if (first !== undefined) return runtime.call('sequenceColumn', first);
  return (isSearched ? undefined : encodeAsDictionary(values, runtime)) ?? encodeAsJson(values, runtime);
}
