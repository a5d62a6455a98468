import type { CompiledField, CompiledTable } from '@csv-schema/core';
import { enumTypeOf, lookupBehind, membersOf, rowTypeOf, tableProperties, type Member } from '../api.js';
import { docComment, isLegalName, propertyName } from '../syntax.js';
import { typeText } from './type-text.js';

/** The declarations of a table's module, which are the same in every format and hold no rows. */
export function tableDeclarations(table: CompiledTable): string {
  const row = rowTypeOf(table);
  const members = membersOf(table);
  const properties = table.fields.map(
    (field) =>
      `${docComment(field.description, '  ')}  readonly ${propertyName(field.name)}: ${orNull(valueType(table, field), field.nullable)};\n`,
  );
  const object = tableProperties(members).map((name) => `  readonly ${name}: typeof ${name};\n`);
  return [
    `export type ${row} = {\n${properties.join('')}};\n`,
    `/** The number of rows. */\nexport declare const count: number;\n`,
    declare('All rows, in the same array on every call.', `getAll(): readonly ${row}[]`),
    declare('All rows, each made when it is reached.', `iterate(): IterableIterator<${row}>`),
    ...members.map((member) => memberDeclaration(table, member, members)),
    `export declare const ${table.name}: {\n${object.join('')}};\n`,
  ].join('\n');
}

function memberDeclaration(
  table: CompiledTable,
  member: Member<CompiledField>,
  members: readonly Member<CompiledField>[],
): string {
  const { role, name, fields } = member;
  const [field] = fields;
  const row = rowTypeOf(table);
  const own = valueType(table, field);
  const subject =
    fields.map((next) => `\`${next.name}\``).join(' and ') +
    (fields.some((next) => next.ignoreCase) ? ', in any letter case' : '');
  // A bound need not be a value that the column has.
  const bound = field.members ? 'string' : own;
  switch (role) {
    case 'by': {
      const known = fields.length === 1 && field.key && field.members;
      const exact = known ? declare(`The row with this ${subject}.`, `${name}(value: ${own}): ${row}`) : '';
      return (
        exact +
        declare(
          `The row with this ${subject}, if any.`,
          `${name}(${parameters(table, member)}): ${row} | undefined`,
        )
      );
    }
    case 'filterBy':
      return declare(
        `The rows with this ${subject}, in table order.`,
        `${name}(${parameters(table, member)}): readonly ${row}[]`,
      );
    case 'has':
      return declare(
        `Whether a row has this ${subject}.`,
        `${name}(${parameters(table, lookupBehind(member, members))}): boolean`,
      );
    case 'rangeBy':
      return declare(
        `The rows from \`min\` to \`max\`, both included, ascending by ${subject}. \`undefined\` leaves an end open.`,
        `${name}(min: ${bound} | undefined, max: ${bound} | undefined): readonly ${row}[]`,
      );
    case 'floorBy':
      return declare(
        `The last row at or below this ${subject}.`,
        `${name}(value: ${bound}): ${row} | undefined`,
      );
    case 'ceilBy':
      return declare(
        `The first row at or above this ${subject}.`,
        `${name}(value: ${bound}): ${row} | undefined`,
      );
    case 'values':
      return `${docComment(`The values of \`${field.name}\`.`)}export declare const ${name}: readonly ${own}[];\n`;
    case 'guard':
      return declare(
        `Whether this is a value of \`${field.name}\`, spelled exactly.`,
        `${name}(value: unknown): value is ${own}`,
      );
    case 'enum':
      return `export type ${name} = ${typeText(field.type)};\nexport declare const ${name}: { readonly [$Value in ${name}]: $Value };\n`;
  }
}

function parameters(table: CompiledTable, { role, fields }: Member<CompiledField>): string {
  const isNameable = fields.length > 1 && fields.every((field) => isLegalName(field.name));
  const list = fields.map((field, at) => {
    const takesAnyString =
      field.kind === 'list' || (field.members && (field.ignoreCase || (field.key && role === 'by')));
    const type = takesAnyString ? 'string' : valueType(table, field);
    // `byX(null)` finds nothing, which lets a nullable reference be passed as it is.
    return `${isNameable ? field.name : `value${fields.length > 1 ? at + 1 : ''}`}: ${orNull(type, role === 'by' || field.nullable)}`;
  });
  return list.join(', ');
}

function valueType(table: CompiledTable, field: CompiledField): string {
  return field.members ? enumTypeOf(table, field) : typeText(field.type);
}

function orNull(type: string, nullable: boolean): string {
  return nullable ? `${type} | null` : type;
}

function declare(description: string, signature: string): string {
  return `${docComment(description)}export declare function ${signature};\n`;
}
