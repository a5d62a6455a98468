import { isList, isPlainObject, isPrimitive, type Primitive } from './value.js';

export interface PropertyType {
  readonly name: string;
  readonly type: ValueType;
  readonly optional: boolean;
}

/** The type of a value, in no language's syntax. */
export type ValueType =
  | { readonly is: 'string' | 'number' | 'bigint' | 'boolean' | 'null' | 'undefined' | 'regex' | 'bytes' }
  | { readonly is: 'literal'; readonly value: Primitive }
  | { readonly is: 'array'; readonly item: ValueType }
  | { readonly is: 'tuple'; readonly items: readonly ValueType[] }
  | { readonly is: 'object'; readonly properties: readonly PropertyType[]; readonly others?: ValueType }
  | { readonly is: 'union'; readonly members: readonly ValueType[] }
  | { readonly is: 'row'; readonly table: string };

export interface TypeHints {
  /** The exported table that an object is a row of. */
  readonly tableOf?: (value: object) => string | undefined;
  /** Whether a key came out of the data. An object of such keys is a lookup, which any string may index. */
  readonly isDataKey?: (key: string) => boolean;
}

/** An object with more keys is typed as a lookup alone, so that declarations do not grow with the data. */
const MOST_PROPERTIES = 200;
const PRIMITIVES = ['string', 'number', 'bigint', 'boolean', 'null', 'undefined'] as const;

function unionOf(members: readonly ValueType[]): ValueType {
  const flat = members.flatMap((member) => (member.is === 'union' ? member.members : [member]));
  return flat.length === 1 && flat[0] ? flat[0] : { is: 'union', members: flat };
}

export function oneOf(values: readonly Primitive[]): ValueType {
  return unionOf(values.map((value) => ({ is: 'literal', value })));
}

/** The narrowest type without literals that holds all of `values`. */
export function typeOfAll(values: readonly unknown[], hints: TypeHints = {}): ValueType {
  const primitives = new Set<string>();
  const tables = new Set<string>();
  const arrays: (readonly unknown[])[] = [];
  const objects: Readonly<Record<string, unknown>>[] = [];
  for (const value of values) {
    if (isList(value)) arrays.push(value);
    else if (!isPlainObject(value)) primitives.add(value === null ? 'null' : typeof value);
    else {
      const table = hints.tableOf?.(value);
      if (table === undefined) objects.push(value);
      else tables.add(table);
    }
  }
  const members: ValueType[] = [...tables].map((table) => ({ is: 'row', table }));
  if (arrays.length > 0) members.push({ is: 'array', item: typeOfAll(arrays.flat(), hints) });
  if (objects.length > 0) members.push(typeOfObjects(objects, hints));
  return unionOf([...members, ...PRIMITIVES.filter((is) => primitives.has(is)).map((is) => ({ is }))]);
}

function typeOfObjects(objects: readonly Readonly<Record<string, unknown>>[], hints: TypeHints): ValueType {
  const byKey = new Map<string, unknown[]>();
  for (const [key, value] of objects.flatMap((object) => Object.entries(object))) {
    const seen = byKey.get(key);
    if (seen) seen.push(value);
    else byKey.set(key, [value]);
  }
  const others = (): ValueType => typeOfAll([...[...byKey.values()].flat(), undefined], hints);
  if (byKey.size > MOST_PROPERTIES) return { is: 'object', properties: [], others: others() };
  const properties = [...byKey].map(([name, values]) => ({
    name,
    type: typeOfAll(values, hints),
    optional: values.length < objects.length,
  }));
  const isLookup = hints.isDataKey && properties.every(({ name }) => hints.isDataKey?.(name));
  return isLookup ? { is: 'object', properties, others: others() } : { is: 'object', properties };
}

/** The type that `as const` would give. */
export function literalTypeOf(value: unknown): ValueType {
  if (isPrimitive(value)) return { is: 'literal', value };
  if (isList(value)) return { is: 'tuple', items: value.map(literalTypeOf) };
  if (!isPlainObject(value)) return { is: 'undefined' };
  const entries = Object.entries(value);
  return {
    is: 'object',
    properties: entries.map(([name, item]) => ({ name, type: literalTypeOf(item), optional: false })),
  };
}
