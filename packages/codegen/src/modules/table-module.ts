import type { CompiledField, CompiledTable } from '@csv-schema/core';
import {
  BASICS,
  lookupBehind,
  membersOf,
  sameFields,
  tableProperties,
  valuesName,
  type Member,
} from '../api.js';
import { encodeColumn } from '../encodings/index.js';
import { sequenceStart } from '../encodings/sequence.js';
import { local, type Module } from '../formats.js';
import { Runtime } from '../runtime-linker.js';
import { BLOCK_ROWS } from '../runtime/column.js';
import { asciiOnly, concatenate, objectKey, PURE, quote } from '../syntax.js';

const COUNT = local('count');

/** A table's data and functions. It imports nothing, and builds no row or index until one is used. */
export function tableModule(table: CompiledTable): Module {
  const runtime = new Runtime();
  const members = membersOf(table);
  const writer = new MemberWriter(table, members, runtime);
  const columns = table.fields.map((field) => {
    const isSearched = members.some(({ role, fields }) => role === 'by' && sameFields(fields, [field]));
    return `const ${writer.column(field)} = ${encodeColumn(field, isSearched, runtime)};\n`;
  });
  const properties = table.fields.map(
    (field) => `  ${objectKey(field.name)}: ${writer.column(field)}.at(row),\n`,
  );
  const object = tableProperties(members).map((name) => `  ${name}: ${local(name)},\n`);
  const statements = [
    `const ${COUNT} = ${table.count};\n`,
    // One character beyond ASCII would slow the loading of the whole module, which matters for a large one.
    ...(table.count > BLOCK_ROWS ? columns.map(asciiOnly) : columns),
    `const rowAt = ${runtime.call('lazyRows', COUNT, `(row) => ({\n${properties.join('')}})`)};\n`,
    `const ${local('getAll')} = ${runtime.call('allRows', COUNT, 'rowAt')};\n`,
    `const ${local('iterate')} = () => ${runtime.use('eachRow')}(${COUNT}, rowAt);\n`,
    ...members.map((member) => writer.statements(member)),
    `const ${local(table.name)} = ${PURE} Object.freeze({\n${object.join('')}});\n`,
  ];
  return {
    body: runtime.code() + concatenate(statements),
    exports: [table.name, ...BASICS, ...members.map(({ name }) => name)],
    reexports: new Map(),
  };
}

class MemberWriter {
  constructor(
    private readonly table: CompiledTable,
    private readonly members: readonly Member<CompiledField>[],
    private readonly runtime: Runtime,
  ) {}

  column(field: CompiledField): string {
    return `column${this.table.fields.indexOf(field)}`;
  }

  statements(member: Member<CompiledField>): string {
    return `${this.#index(member)}const ${local(member.name)} = ${this.#expression(member)};\n`;
  }

  /** An index that a member uses without being it. */
  #index({ role, name, fields }: Member<CompiledField>): string {
    const [field] = fields;
    if (role === 'by' && fields.length > 1) return `const index_${name} = ${this.#composite(fields)};\n`;
    if (role !== 'rangeBy') return '';
    const index = this.runtime.call('rangeIndex', this.column(field), COUNT, 'rowAt', this.#fold(field));
    return `const ${this.column(field)}Order = ${index};\n`;
  }

  #expression(member: Member<CompiledField>): string {
    const { runtime } = this;
    const { role, name, fields } = member;
    const [field] = fields;
    const column = this.column(field);
    const parameters = fields.map((_, at) => `value${at}`);
    const list = parameters.join(', ');
    switch (role) {
      case 'by': {
        if (fields.length > 1) {
          const hasNull = parameters.map((parameter) => `${parameter} === null`).join(' || ');
          return `(${list}) => (${hasNull} ? undefined : index_${name}(${list})[0])`;
        }
        const first = sequenceStart(field.values);
        if (first !== undefined) return runtime.call('sequenceIndex', first, COUNT, 'rowAt');
        return runtime.call('uniqueIndex', column, 'rowAt', this.#fold(field));
      }
      case 'filterBy':
        if (fields.length > 1) return this.#composite(fields);
        return runtime.call('filterIndex', column, COUNT, 'rowAt', this.#fold(field));
      case 'has': {
        const lookup = lookupBehind(member, this.members);
        return `(${list}) => ${local(lookup.name)}(${list})${lookup.role === 'by' ? ' !== undefined' : '.length > 0'}`;
      }
      case 'rangeBy':
        return `(min, max) => ${column}Order.between(min, max)`;
      case 'floorBy':
        return `(value) => ${column}Order.floor(value)`;
      case 'ceilBy':
        return `(value) => ${column}Order.ceil(value)`;
      case 'values':
        return `${PURE} Object.freeze([${field.members?.map(quote).map(asciiOnly).join(', ')}])`;
      case 'guard':
        return runtime.call('enumGuard', local(valuesName(field)));
      case 'enum':
        return runtime.call('enumMembers', local(valuesName(field)));
    }
  }

  #composite(fields: readonly CompiledField[]): string {
    const parts = fields.map(
      (field) => `[${[this.column(field), this.#fold(field) ?? []].flat().join(', ')}]`,
    );
    return this.runtime.call('compositeIndex', `[${parts.join(', ')}]`, COUNT, 'rowAt');
  }

  #fold(field: CompiledField): string | undefined {
    return field.ignoreCase ? this.runtime.use('lowerCase') : undefined;
  }
}
