import type { CompiledTable } from '@csv-schema/core';
import { BASICS, lookupBehind, tableProperties, valuesName } from '../api.js';
import { local, type Module } from '../formats.js';
import type { Runtime } from '../runtime-linker.js';
import { asciiOnly, concatenate, PURE, quote } from '../syntax.js';
import type { Lookup } from './keys.js';

export const COUNT: string = local('count');

/** Where a table keeps its rows and indexes. Its methods give expressions, and collect the statements that those need. */
export interface Storage {
  readonly runtime: Runtime;
  readonly members: readonly Lookup[];
  readonly loaders?: Module['loaders'];
  getAll(): string;
  iterate(): string;
  lookup(member: Lookup): string;
  /** Whether the lookup called `name` finds a row. */
  finds(name: string, parameters: string): string;
  statements(): string[];
}

/** A table's functions. The module builds no row or index until one is used. */
export function tableModule(table: CompiledTable, storage: Storage): Module {
  const { runtime, members } = storage;
  const object = tableProperties(members).map((name) => `  ${name}: ${local(name)},\n`);
  const exported = [
    `const ${local('getAll')} = ${storage.getAll()};\n`,
    `const ${local('iterate')} = ${storage.iterate()};\n`,
    ...members.map((member) => `const ${local(member.name)} = ${memberCode(member, storage)};\n`),
    `const ${local(table.name)} = ${PURE} Object.freeze({\n${object.join('')}});\n`,
  ];
  const statements = [`const ${COUNT} = ${table.count};\n`, ...storage.statements(), ...exported];
  return {
    body: runtime.code() + concatenate(statements),
    exports: [table.name, ...BASICS, ...members.map(({ name }) => name)],
    loaders: storage.loaders,
  };
}

function memberCode(member: Lookup, storage: Storage): string {
  const { runtime, members } = storage;
  const [field] = member.fields;
  switch (member.role) {
    case 'values':
      return `${PURE} Object.freeze([${field.members?.map(quote).map(asciiOnly).join(', ')}])`;
    case 'guard':
      return runtime.call('enumGuard', local(valuesName(field)));
    case 'enum':
      return runtime.call('enumMembers', local(valuesName(field)));
    case 'has': {
      const behind = lookupBehind(member, members);
      const parameters = member.fields.map((_, at) => `value${at}`).join(', ');
      return behind.role === 'by' ? storage.finds(local(behind.name), parameters) : storage.lookup(member);
    }
    default:
      return storage.lookup(member);
  }
}
