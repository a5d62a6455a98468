import type { CompiledField, CompiledTable } from '@csv-schema/core';
import { enumTypeOf, type Member } from '../api.js';
import { isLegalName } from '../syntax.js';
import { typeText } from './type-text.js';

export function parametersOf(
  table: CompiledTable,
  { role, fields, interval }: Member<CompiledField>,
): string {
  if (role === 'searchBy') return 'start: string, limit?: number';
  if (role === 'longestPrefixBy') return 'text: string';
  const last = fields.at(-1) ?? fields[0];
  // A bound need not be a value that the column has.
  const boundType = last.members ? 'string' : itemType(table, last);
  const bounds =
    role === 'rangeBy'
      ? [`min: ${boundType} | undefined`, `max: ${boundType} | undefined`]
      : [`value: ${boundType}`];
  const hasBound = interval !== undefined || role === 'rangeBy' || role === 'floorBy' || role === 'ceilBy';
  const exact = hasBound ? fields.slice(0, -1) : fields;

  const isNameable = exact.every(
    ({ name }) => isLegalName(name) && !(hasBound && ['min', 'max', 'value'].includes(name)),
  );
  const list = exact.map((field, at) => {
    const takesAnyString =
      field.members && (field.ignoreCase || field.ignoreAccents || (field.key && role === 'by'));
    const type = takesAnyString ? 'string' : itemType(table, field);
    const name = fields.length === 1 ? 'value' : isNameable ? field.name : `value${at + 1}`;
    // `byX(null)` finds nothing, which lets a nullable reference be passed as it is.
    return `${name}: ${orNull(type, (role === 'by' && !interval) || field.nullable)}`;
  });
  return [...list, ...(hasBound ? bounds : [])].join(', ');
}

/** The type of a field's value, or for a list, of its items. */
export function itemType(table: CompiledTable, field: CompiledField): string {
  if (field.members) return enumTypeOf(table, field);
  return typeText(field.kind === 'list' && field.type.is === 'array' ? field.type.item : field.type);
}

export function orNull(type: string, nullable: boolean): string {
  return nullable ? `${type} | null` : type;
}
