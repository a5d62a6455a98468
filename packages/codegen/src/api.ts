import type { FieldOutline, TableOutline } from '@csv-schema/core';

type Lookup = 'by' | 'filterBy' | 'has' | 'rangeBy' | 'floorBy' | 'ceilBy';

/** An export of a table's module that comes from its fields. */
export interface Member<F> {
  readonly role: Lookup | 'values' | 'guard' | 'enum';
  readonly name: string;
  /** Several only for one of the table's `indexes`. */
  readonly fields: readonly [F, ...F[]];
}

/** What every table has. */
export const BASICS: readonly string[] = ['count', 'getAll', 'iterate'];

const wordsOf = (name: string): string[] => name.match(/[\p{L}\p{Nd}\p{Mn}\p{Mc}$]+/gu) ?? [];
const capitalise = (word: string): string => word.replace(/^./u, (initial) => initial.toUpperCase());

export function pascalCase(name: string): string {
  return wordsOf(name).map(capitalise).join('');
}

function camelCase(name: string): string {
  const [first = '', ...rest] = wordsOf(name);
  return first + rest.map(capitalise).join('');
}

export function rowTypeOf({ name, rowType }: TableOutline): string {
  return rowType ?? `${pascalCase(name)}Row`;
}

export function enumTypeOf({ name, rowType }: TableOutline, field: FieldOutline): string {
  return (rowType ?? pascalCase(name)) + pascalCase(field.name);
}

export function lookupName(lookup: Lookup, fields: readonly Pick<FieldOutline, 'name'>[]): string {
  return lookup + fields.map((field) => pascalCase(field.name)).join('And');
}

export function valuesName(field: FieldOutline): string {
  return `${camelCase(field.name)}Values`;
}

/** The one list from which a table's code, its declarations and the check of its names are made. */
export function membersOf<F extends FieldOutline>(table: TableOutline<F>): Member<F>[] {
  const members: Member<F>[] = [];
  const addLookups = (fields: [F, ...F[]], ...roles: (Lookup | false)[]): void => {
    for (const role of roles) if (role) members.push({ role, name: lookupName(role, fields), fields });
  };
  for (const field of table.fields) {
    const { unique, filterBy, range } = field;
    addLookups([field], unique && 'by', filterBy && 'filterBy', (unique || filterBy) && 'has');
    if (range) addLookups([field], 'rangeBy', 'floorBy', 'ceilBy');
    if (field.kind !== 'enum') continue;
    members.push(
      { role: 'values', name: valuesName(field), fields: [field] },
      { role: 'guard', name: `is${pascalCase(field.name)}`, fields: [field] },
      { role: 'enum', name: enumTypeOf(table, field), fields: [field] },
    );
  }
  for (const index of table.indexes) {
    const [first, ...rest] = index.fields.flatMap((name) =>
      table.fields.filter((field) => field.name === name),
    );
    if (!first) continue;
    const fields: [F, ...F[]] = [first, ...rest];
    // A unique index and a filter over the same fields share their `has`.
    const has = members.findIndex((member) => member.role === 'has' && sameFields(member.fields, fields));
    if (has >= 0) members.splice(has, 1);
    addLookups(fields, index.unique ? 'by' : 'filterBy', 'has');
  }
  return members;
}

export function sameFields<F>(a: readonly F[], b: readonly F[]): boolean {
  return a.length === b.length && a.every((field, at) => field === b[at]);
}

/** The lookup behind a `has`: the filter if there is one, since that also finds `null`. */
export function lookupBehind<F>(has: Member<F>, members: readonly Member<F>[]): Member<F> {
  const withRole = (role: Lookup): Member<F> | undefined =>
    members.find((member) => member.role === role && sameFields(member.fields, has.fields));
  return withRole('filterBy') ?? withRole('by') ?? has;
}

/** The properties of the object that stands for the table. */
export function tableProperties(members: readonly Member<unknown>[]): string[] {
  return [...BASICS, ...members.filter(({ role }) => role !== 'enum').map(({ name }) => name)];
}
