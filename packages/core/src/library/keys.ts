import { compose } from '../rules/compose.js';
import { foldWith, lowerCase, type Fold } from '../rules/fold.js';
import { withoutAccents } from '../rules/without-accents.js';
import { isList, isPrimitive, type Primitive, type Value } from '../values/value.js';
import type { FieldOutline } from './library.js';

type Comparison = Partial<Pick<FieldOutline, 'composed' | 'ignoreCase' | 'ignoreAccents'>>;

/** By the names under which generated code has them too. */
const FOLD_STEPS = { compose, lowerCase, withoutAccents };

export function foldStepsOf({
  composed,
  ignoreCase,
  ignoreAccents,
}: Comparison): (keyof typeof FOLD_STEPS)[] {
  return [
    ...(composed && !ignoreAccents ? (['compose'] as const) : []),
    ...(ignoreCase ? (['lowerCase'] as const) : []),
    ...(ignoreAccents ? (['withoutAccents'] as const) : []),
  ];
}

/** How the values of a field are compared. */
export function foldOf(field: Comparison): Fold {
  const steps = foldStepsOf(field).map((name) => FOLD_STEPS[name]);
  return steps.length > 0 ? foldWith(steps) : (value) => value;
}

/** One of the fields that a lookup takes. */
export interface KeyPart {
  readonly values: readonly (Value | undefined)[];
  readonly fold: Fold;
}

/** The keys under which a row is found: one, or with a list among the parts, one for each of its items. */
export function keysOf(parts: readonly KeyPart[], row: number): Primitive[][] {
  let keys: Primitive[][] = [[]];
  for (const { values, fold } of parts) {
    const value = values[row];
    if (isPrimitive(value)) {
      for (const key of keys) key.push(fold(value));
    } else {
      const items = new Set(isList(value) ? value.filter(isPrimitive).map(fold) : []);
      keys = keys.flatMap((key) => [...items].map((item) => [...key, item]));
    }
  }
  return keys;
}
