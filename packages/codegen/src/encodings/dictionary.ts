import { ascending, isPrimitive, type Primitive, type Value } from '@csv-schema/core';
import type { Runtime } from '../runtime-linker.js';
import { encodeAsDigits } from './digits.js';
import { encodeAsText } from './text.js';

type Sorting = (value: Primitive) => Primitive;

/**
 * For a column in which the average value occurs at least twice. With `sortedBy`, a value's code is also its rank,
 * unless that makes two values alike.
 */
export function encodeAsDictionary(
  values: readonly Value[],
  sortedBy: Sorting | undefined,
  runtime: Runtime,
): { code: string; isRanked: boolean } | undefined {
  const codeOf = new Map<Primitive, number>();
  const codes = new Uint32Array(values.length);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    // A Map cannot tell -0 from 0.
    if (!isPrimitive(value) || Object.is(value, -0) || codeOf.size * 2 > values.length) return undefined;
    const code = codeOf.get(value);
    codes[row] = code ?? codeOf.size;
    if (code === undefined) codeOf.set(value, codeOf.size);
  }
  const ranked = sortedBy && sortDistinct([...codeOf.keys()], sortedBy);
  const distinct = ranked ?? [...codeOf.keys()];
  const finalCode = new Uint32Array(distinct.length);
  distinct.forEach((value, rank) => (finalCode[codeOf.get(value)!] = rank));
  for (let row = 0; row < codes.length; row++) codes[row] = finalCode[codes[row]!]!;
  const digits = encodeAsDigits(codes, distinct.length, runtime);
  return {
    code: runtime.call('dictionaryColumn', encodeAsText(distinct, runtime).code, distinct.length, digits),
    isRanked: ranked !== undefined,
  };
}

function sortDistinct(distinct: readonly Primitive[], sortedBy: Sorting): Primitive[] | undefined {
  if (distinct.every((value) => sortedBy(value) === value)) return ascending([...distinct]);
  const byKey = new Map(distinct.map((value) => [sortedBy(value), value]));
  if (byKey.size < distinct.length) return undefined;
  return ascending([...byKey.keys()]).map((key) => byKey.get(key) ?? null);
}
