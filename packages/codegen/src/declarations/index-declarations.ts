import type { Library } from '@csv-schema/core';
import { rowTypeOf } from '../api.js';
import { specifier, type Format } from '../formats.js';
import { sharedValuesOf } from '../modules/index-module.js';
import { docComment } from '../syntax.js';
import { typeText } from './type-text.js';

export function indexDeclarations({ tables, values }: Library, format: Format): string {
  const rowTypes = new Map(tables.map((table) => [table.name, rowTypeOf(table)]));
  const importedRow = (table: string): string => `import(${specifier(table, format)}).${rowTypes.get(table)}`;
  const links = tables.map((table) => {
    const names = [...sharedValuesOf(table), `type ${rowTypeOf(table)}`];
    return `export { ${names.join(', ')} } from ${specifier(table.name, format)};\n`;
  });
  const own = values.map(
    ({ name, type, description }) =>
      `${docComment(description)}export declare const ${name}: ${typeText(type, importedRow)};\n`,
  );
  return [...links, ...own].join('');
}
