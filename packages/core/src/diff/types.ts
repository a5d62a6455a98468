import type { ValueType } from '../values/value-type.js';

/** Whether code written for `old` can take `now`. A literal counts as its whole type: its change is a change of value. */
export function fitsType(now: ValueType, old: ValueType): boolean {
  if (now.is === 'union') return now.members.every((member) => fitsType(member, old));
  // A type without members came from no values, and so promised nothing.
  if (old.is === 'union') {
    return old.members.length === 0 || old.members.some((member) => fitsType(now, member));
  }
  const [items, oldItems] = [itemsOf(now), itemsOf(old)];
  if (items && oldItems) return fitsType(items, oldItems);
  if (now.is === 'row' && old.is === 'row') return now.table === old.table;
  if (now.is !== 'object' || old.is !== 'object') return typeName(now) === typeName(old);
  const keepsOthers = !old.others || (now.others !== undefined && fitsType(now.others, old.others));
  const keepsProperties = old.properties.every(({ name, type, optional }) => {
    const own = now.properties.find((property) => property.name === name);
    return own !== undefined && (optional || !own.optional) && fitsType(own.type, type);
  });
  return keepsOthers && keepsProperties;
}

function itemsOf(type: ValueType): ValueType | undefined {
  if (type.is === 'tuple') return { is: 'union', members: type.items };
  return type.is === 'array' ? type.item : undefined;
}

/** A word for a type, which shows nothing of a value. */
export function typeName(type: ValueType): string {
  if (type.is === 'union') return [...new Set(type.members.map(typeName))].join(' or ');
  if (type.is === 'literal') return type.value === null ? 'null' : typeof type.value;
  return type.is === 'tuple' ? 'array' : type.is;
}
