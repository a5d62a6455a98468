import { show } from '../diagnostics/wording.js';
import type { CompiledField, CompiledTable, Library } from '../library/library.js';
import type { CompareOptions, LibraryDiff } from './diff.js';
import { fitsType, typeName } from './types.js';

/** Compares what consumers write their code against. */
export function compareSurfaces(
  base: Library,
  head: Library,
  options: CompareOptions,
): Pick<LibraryDiff, 'breaking' | 'additions'> {
  const breaking: string[] = [];
  const additions: string[] = [];
  for (const old of base.tables) {
    const now = head.tables.find(({ name }) => name === old.name);
    if (!now) {
      breaking.push(`the table ${old.name} was removed`);
      continue;
    }
    const lost = missingFrom(now, old, options).map((what) => `${what} was removed`);
    breaking.push(...[...lost, ...changesIn(old, now)].map((text) => `${old.name}: ${text}`));
    additions.push(...missingFrom(old, now, options).map((what) => `${old.name}: ${what} is new`));
  }
  for (const { name } of head.tables) {
    if (!base.tables.some((old) => old.name === name)) additions.push(`the table ${name} is new`);
  }
  for (const { name, type } of base.values) {
    const now = head.values.find((value) => value.name === name);
    if (!now) breaking.push(`the constant ${name} was removed`);
    else if (!fitsType(now.type, type)) {
      breaking.push(`the type of ${name} changed${fromTo(typeName(type), typeName(now.type))}`);
    }
  }
  return { breaking, additions };
}

/** What `other` offers and `table` lacks. */
function missingFrom(
  table: CompiledTable,
  other: CompiledTable,
  { exportsOf, hidden }: CompareOptions,
): string[] {
  const fields = other.fields.flatMap(({ name, members }) => {
    const own = table.fields.find((field) => field.name === name);
    if (!own) return [`the field ${name}`];
    const known = new Set(own.members ?? members);
    const values = (members ?? []).filter((value) => !known.has(value));
    if (!hidden.has(table.name)) return values.map((value) => `the enum value ${show(value)} of ${name}`);
    return values.length > 0 ? [`an enum value of ${name}`] : [];
  });
  const exported = exportsOf(table);
  return [...fields, ...exportsOf(other).filter((name) => !exported.includes(name))];
}

function changesIn(old: CompiledTable, now: CompiledTable): string[] {
  const fields = old.fields.flatMap((field) => {
    const own = now.fields.find(({ name }) => name === field.name);
    return own ? fieldChanges(field, own) : [];
  });
  if ((old.load === 'onDemand') === (now.load === 'onDemand')) return fields;
  return [...fields, `its lookups ${now.load === 'onDemand' ? 'now' : 'no longer'} return promises`];
}

function fieldChanges(old: CompiledField, now: CompiledField): string[] {
  const isSameType = !old.members === !now.members && fitsType(now.type, old.type);
  const [before, after] = [old, now].map(({ kind, itemKind, type }) =>
    kind === 'custom' ? typeName(type) : kind === 'list' ? `list of ${itemKind}` : kind,
  );
  return [
    ...(isSameType ? [] : [`the type of ${old.name} changed${fromTo(before, after)}`]),
    ...(now.nullable && !old.nullable ? [`the field ${old.name} became nullable`] : []),
  ];
}

function fromTo(before: string | undefined, after: string | undefined): string {
  return before === after ? '' : ` from ${before} to ${after}`;
}
