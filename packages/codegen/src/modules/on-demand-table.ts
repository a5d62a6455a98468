import type { CompiledField, CompiledTable, Entries, Value } from '@csv-schema/core';
import { membersOf, sameKey, takesOneValue } from '../api.js';
import { startsOf } from '../encodings/blocks.js';
import { codecFor, type JsonCodec } from '../encodings/json.js';
import { sequenceStart } from '../encodings/sequence.js';
import { Runtime } from '../runtime-linker.js';
import { PARTS_A_DIRECTORY } from '../runtime/on-demand/parts.js';
import { objectKey, quote, quoteJson } from '../syntax.js';
import { finderFor } from './finders.js';
import { entriesFor, Folds, type Lookup } from './keys.js';
import { addParts, packEntries, type AddModule } from './part-files.js';
import { partSizes, type Cuttable } from './part-sizes.js';
import { COUNT, type Storage } from './table-module.js';

interface Stored extends Cuttable {
  readonly codec: JsonCodec;
}

interface Index extends Stored {
  readonly lookup: Lookup;
  readonly entries: Entries;
}

/** A table whose rows and indexes lie in parts, which it imports as lookups need them. */
export class OnDemandTable implements Storage {
  readonly runtime: Runtime = new Runtime();
  readonly members: readonly Lookup[];
  readonly loaders: Map<string, readonly string[]> = new Map();
  readonly #folds: Folds;
  readonly #indexes: Index[] = [];

  constructor(
    private readonly table: CompiledTable,
    private readonly addModule: AddModule,
  ) {
    this.members = membersOf(table);
    this.#folds = new Folds(this.members, this.runtime);
  }

  getAll(): string {
    return this.runtime.call('allRowsLater', COUNT, 'rows');
  }

  iterate(): string {
    return `() => ${this.runtime.use('eachRowLater')}(${COUNT}, rows)`;
  }

  finds(name: string, parameters: string): string {
    return `async (${parameters}) => (await ${name}(${parameters})) !== undefined`;
  }

  lookup(member: Lookup): string {
    const { runtime } = this;
    const { role, fields } = member;
    const first = role === 'by' && takesOneValue(member) ? sequenceStart(fields[0].values) : undefined;
    if (first !== undefined) {
      return runtime.call('oneRowLater', runtime.call('findInSequence', first, COUNT), 'rows');
    }
    const { code, gives, isRemembered } = finderFor(member, this.#order(member), runtime);
    const lookup =
      gives === 'boolean' ? runtime.call('answerLater', code) : runtime.call(`${gives}Later`, code, 'rows');
    return isRemembered ? runtime.call('rememberedLater', lookup, this.#folds.list(fields)) : lookup;
  }

  statements(): string[] {
    const stored = this.table.fields.filter(({ values }) => sequenceStart(values) === undefined);
    const rows = storedRows(stored, this.table.count);
    const [rowsSize = 1, ...indexSizes] = partSizes([rows, ...this.#indexes]);
    const properties = this.table.fields.map((field) => {
      const value = stored.includes(field)
        ? `columns[${stored.indexOf(field)}][at]`
        : `${field.values[0]} + row`;
      return `  ${objectKey(field.name)}: ${value},\n`;
    });
    const files = this.#files('rows', rows, rowsSize, () => '');
    const make = `(columns, at, row) => ({\n${properties.join('')}})`;
    const orders = this.#indexes.map((index, at) =>
      this.#orderStatement(`order${at}`, index, indexSizes[at] ?? 1),
    );
    return [
      `const rows = ${this.runtime.call('partRows', files, this.#parser(rows), make)};\n`,
      ...this.#folds.statements,
      ...orders,
    ];
  }

  /** The variable of the index behind a lookup. Lookups with the same key share one. */
  #order(lookup: Lookup): string {
    const known = this.#indexes.findIndex((index) => sameKey(index.lookup, lookup));
    if (known >= 0) return `order${known}`;
    const entries = entriesFor(this.table, lookup, this.members);
    const codec = codecForColumns(entries.keys);
    const json = (from: number, to: number): string =>
      JSON.stringify(codec.prepare(packEntries(entries, from, to)));
    const index = { lookup, entries, codec, json, count: entries.positions.length, isIndex: true };
    return `order${this.#indexes.push(index) - 1}`;
  }

  #orderStatement(variable: string, index: Index, size: number): string {
    const { lookup, entries, codec, count } = index;
    const keysAt = (starts: readonly number[]): string =>
      JSON.stringify(codec.prepare(starts.map((entry) => entries.keys.map((column) => column[entry]))));
    const files = this.#files(variable, index, size, keysAt);
    const firstKeys = quoteJson(keysAt(startsOf(count, size * PARTS_A_DIRECTORY)));
    const order = this.runtime.call(
      'partOrder',
      count,
      this.#folds.list(lookup.fields),
      files,
      firstKeys,
      this.#parser(index),
    );
    return `const ${variable} = ${order};\n`;
  }

  #files(
    variable: string,
    stored: Stored,
    size: number,
    about: (starts: readonly number[]) => string,
  ): string {
    const { name } = this.table;
    this.loaders.set(`${variable}Files`, addParts(name, stored, size, about, this.addModule));
    return `{ table: ${quote(name)}, size: ${size}, directories: ${variable}Files }`;
  }

  #parser({ codec: { reviver } }: Stored): string {
    return reviver ? `(json) => ${this.runtime.use(reviver)}(JSON.parse(json))` : 'JSON.parse';
  }
}

function storedRows(fields: readonly CompiledField[], count: number): Stored {
  const codec = codecForColumns(fields.map(({ values }) => values));
  const json = (from: number, to: number): string =>
    JSON.stringify(codec.prepare(fields.map(({ values }) => values.slice(from, to))));
  return { count, codec, json, isIndex: false };
}

/** The least that serves all of them. */
function codecForColumns(columns: readonly (readonly Value[])[]): JsonCodec {
  const codecs = columns.map(codecFor);
  return (
    codecs.find(({ reviver }) => reviver === 'untag') ?? codecs.find(({ reviver }) => reviver) ?? codecFor([])
  );
}
