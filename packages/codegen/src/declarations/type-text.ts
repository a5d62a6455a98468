import type { ValueType } from '@csv-schema/core';
import { propertyName, quote } from '../syntax.js';

/** A type in TypeScript's syntax, read-only all the way down. `rowTypeOf` names the row type of a table. */
export function typeText(type: ValueType, rowTypeOf: (table: string) => string = (table) => table): string {
  const text = (inner: ValueType): string => typeText(inner, rowTypeOf);
  switch (type.is) {
    case 'regex':
      return 'RegExp';
    case 'bytes':
      return 'Uint8Array';
    case 'row':
      return rowTypeOf(type.table);
    case 'literal':
      return literalText(type.value);
    case 'union':
      return [...new Set(type.members.map(text))].join(' | ') || 'never';
    case 'array': {
      const item = text(type.item);
      return `readonly ${/^(readonly )|\|/.test(item) ? `(${item})` : item}[]`;
    }
    case 'tuple':
      return `readonly [${type.items.map(text).join(', ')}]`;
    case 'object': {
      const members = type.properties.map(
        (property) =>
          `readonly ${propertyName(property.name)}${property.optional ? '?' : ''}: ${text(property.type)}`,
      );
      if (type.others) members.push(`readonly [key: string]: ${text(type.others)}`);
      return `{ ${members.join('; ') || 'readonly [key: string]: undefined'} }`;
    }
    default:
      return type.is;
  }
}

function literalText(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'bigint') return `${value}n`;
  return typeof value === 'number' && !Number.isFinite(value) ? 'number' : String(value);
}
