import { isDefinition, type Definition, type Derived } from '../builders/definitions.js';
import { messageOf, shorten } from '../diagnostics/wording.js';
import { complainAt, placeOf, type Context } from '../host/context.js';
import { callback } from '../options/rules.js';
import { toPlainData } from '../values/plain-data.js';
import { Invalid, isPlainObject, isPrimitive, type ConstantValue, type Row } from '../values/value.js';
import { typeOfAll } from '../values/value-type.js';
import type { ValueResult } from './compile-constant.js';

export interface Inputs {
  /** The value of a definition, or `undefined` if it has an error. */
  valueOf(definition: Definition, label: string): Promise<ConstantValue | undefined>;
  /** The exported table that an object is a row of. */
  tableOf(value: object): string | undefined;
}

/** Runs a `derive` callback; `undefined` after an error in it or in one of its inputs. */
export async function compileDerived(
  derived: Derived,
  label: string,
  inputs: Inputs,
  context: Context,
): Promise<ValueResult | undefined> {
  const { host, problems, secrets } = context;
  const complain = complainAt(context, derived.site, `derive ${label}`);
  const { compute } = derived;
  if (
    !isPlainObject(derived.inputs) ||
    isDefinition(derived.inputs) ||
    !callback<[unknown]>().test(compute)
  ) {
    const fix = 'Write it as derive({ people }, ({ people }) => people.length).';
    complain(undefined, 'it takes an object of inputs and a function', fix);
    return undefined;
  }
  const entries: [string, ConstantValue | undefined][] = [];
  for (const [name, input] of Object.entries(derived.inputs)) {
    if (!isDefinition(input)) {
      complain(
        name,
        `${name} is not a table, a constant or a derived value`,
        'Use other values in the callback directly.',
      );
    }
    const value = isDefinition(input) ? await inputs.valueOf(input, name) : undefined;
    // Bytes cannot be frozen, so each callback gets its own.
    entries.push([name, value instanceof Uint8Array ? value.slice() : value]);
  }
  if (entries.some(([, value]) => value === undefined)) return undefined;

  try {
    const isRow = (value: unknown): value is Row =>
      isPlainObject(value) && inputs.tableOf(value) !== undefined;
    const value = toPlainData(await compute(Object.fromEntries(entries)), isRow);
    if (value instanceof Invalid) {
      complain(undefined, `the callback ${secrets.hide(value.reason)}`, value.fix);
      return undefined;
    }
    let dataTexts: Set<string> | undefined;
    const isDataKey = (key: string): boolean =>
      (dataTexts ??= textsIn(entries.map(([, input]) => input))).has(key.toLowerCase());
    return {
      value,
      type: typeOfAll([value], { tableOf: inputs.tableOf, isDataKey }),
      description: undefined,
    };
  } catch (error) {
    problems.error({
      message: `derive ${label}: the callback threw: ${shorten(secrets.hide(messageOf(error)), 1000)}`,
      fix: 'Correct the callback, or its inputs.',
      location: host.locate(error) ?? placeOf(host, derived.site),
    });
    return undefined;
  }
}

function textsIn(value: unknown, texts: Set<string> = new Set()): Set<string> {
  if (isPrimitive(value)) texts.add(String(value).toLowerCase());
  else if (Array.isArray(value) || isPlainObject(value)) {
    for (const item of Object.values(value)) textsIn(item, texts);
  }
  return texts;
}
