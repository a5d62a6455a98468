import { isPrimitive, type Value } from '@csv-schema/core';
import type { Runtime } from '../runtime-linker.js';
import { BLOCK_ROWS } from '../runtime/column.js';
import { DIGIT_BITS, digitCode } from '../runtime/digits.js';
import { blocksCode, inBlocks } from './blocks.js';
import { encodeAsJson } from './json.js';

/** For a column of more than one block in which the average value occurs at least twice. */
export function encodeAsDictionary(values: readonly Value[], runtime: Runtime): string | undefined {
  if (values.length <= BLOCK_ROWS) return undefined;
  const positionOf = new Map<Value, number>();
  const positions = Array<number>(values.length);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    // A Map cannot tell -0 from 0.
    if (!isPrimitive(value) || Object.is(value, -0) || positionOf.size * 2 > values.length) return undefined;
    const position = positionOf.get(value);
    positions[row] = position ?? positionOf.size;
    if (position === undefined) positionOf.set(value, positionOf.size);
  }
  const width = Math.ceil((positionOf.size - 1).toString(2).length / DIGIT_BITS);
  const blocks = blocksCode(inBlocks(positions).map((block) => digitsOf(block, width)));
  return runtime.call('dictionaryColumn', encodeAsJson([...positionOf.keys()], runtime), width, blocks);
}

function digitsOf(positions: readonly number[], width: number): string {
  const digits: number[] = [];
  for (const position of positions) {
    for (let place = width - 1; place >= 0; place--) digits.push(digitCode(position >> (place * DIGIT_BITS)));
  }
  return String.fromCharCode(...digits);
}
