import { foldOf, isPrimitive, type CompiledField, type CompiledTable, type Entries } from '@csv-schema/core';
import { fieldNamed, isLookup, lookupBehind, membersOf, sameKey, takesOneValue } from '../api.js';
import { encodeColumn, SMALL_TABLE, type EncodedColumn } from '../encodings/column.js';
import { encodeAsDigits } from '../encodings/digits.js';
import { sequenceStart } from '../encodings/sequence.js';
import { local } from '../formats.js';
import { Runtime } from '../runtime-linker.js';
import { objectKey } from '../syntax.js';
import { finderFor } from './finders.js';
import { entriesFor, Folds, type Lookup } from './keys.js';
import { COUNT, type Storage } from './table-module.js';

/** A table whose columns all stand in its own module. */
export class EagerTable implements Storage {
  readonly runtime: Runtime = new Runtime();
  readonly members: readonly Lookup[];
  readonly #folds: Folds;
  readonly #columns: ReadonlyMap<CompiledField, EncodedColumn>;
  readonly #orders: Lookup[] = [];
  readonly #orderStatements: string[] = [];

  constructor(private readonly table: CompiledTable) {
    this.members = membersOf(table);
    this.#folds = new Folds(this.members, this.runtime);
    this.#columns = new Map(table.fields.map((field) => [field, this.#encode(field)]));
  }

  getAll(): string {
    return this.runtime.call('allRows', COUNT, 'rowAt');
  }

  iterate(): string {
    return `() => ${this.runtime.use('eachRow')}(${COUNT}, rowAt)`;
  }

  finds(name: string, parameters: string): string {
    return `(${parameters}) => ${name}(${parameters}) !== undefined`;
  }

  lookup(member: Lookup): string {
    const shortcut = takesOneValue(member) ? this.#shortcut(member) : undefined;
    if (shortcut !== undefined) return shortcut;
    const { code, gives, isRemembered } = finderFor(member, this.#order(member), this.runtime);
    const lookup = gives === 'boolean' ? code : this.runtime.call(gives, code, 'rowAt');
    return isRemembered ? this.runtime.call('remembered', lookup, this.#folds.list(member.fields)) : lookup;
  }

  statements(): string[] {
    const properties = this.table.fields.map(
      (field) => `  ${objectKey(field.name)}: ${this.#column(field)}.at(row),\n`,
    );
    return [
      ...[...this.#columns].map(([field, { code }]) => `const ${this.#column(field)} = ${code};\n`),
      `const rowAt = ${this.runtime.call('lazyRows', COUNT, `(row) => ({\n${properties.join('')}})`)};\n`,
      ...this.#folds.statements,
      ...this.#orderStatements,
    ];
  }

  #column(field: CompiledField): string {
    return `column${this.table.fields.indexOf(field)}`;
  }

  #encode(field: CompiledField): EncodedColumn {
    const uses = this.members.filter((member) => isLookup(member) && member.fields.includes(field));
    const isSearched = uses.some((member) => member.role === 'by' && takesOneValue(member));
    return encodeColumn(
      field.values,
      { isSearched, sortedBy: uses.length > 0 ? foldOf(field) : undefined },
      this.runtime,
    );
  }

  /** Ways to find a single value that are smaller or faster than a sorted index. */
  #shortcut(member: Lookup): string | undefined {
    const { runtime } = this;
    const [field] = member.fields;
    const viaMap = (name: string): string =>
      runtime.call(name, this.#column(field), COUNT, 'rowAt', this.#folds.of(field));
    const isSmall = this.table.count <= SMALL_TABLE;
    if (member.role === 'filterBy' && isSmall) return viaMap('filterMap');
    if (member.role === 'has' && isSmall) {
      return `(value) => ${local(lookupBehind(member, this.members).name)}(value).length > 0`;
    }
    if (member.role !== 'by' || !field.values.every(isPrimitive)) return undefined;
    const first = sequenceStart(field.values);
    if (first !== undefined) return runtime.call('sequenceIndex', first, COUNT, 'rowAt');
    return isSmall ? viaMap('uniqueMap') : this.#uniqueIndex(member);
  }

  #uniqueIndex(member: Lookup): string {
    const { runtime } = this;
    const [field] = member.fields;
    const column = this.#column(field);
    const fold = this.#folds.of(field);
    const folded = foldOf(field);
    const cellOf = this.#columns.get(field)?.cellOf;
    const indexOver = (find: string, keyFold?: string): string =>
      runtime.call('uniqueIndex', column, COUNT, 'rowAt', find, keyFold);
    if (!cellOf || (fold && field.values.some((value) => folded(value) !== value))) {
      return indexOver(finderFor(member, this.#order(member), runtime).code, fold);
    }
    const index = indexOver(runtime.call('findCell', column, COUNT, cellOf()));
    return fold ? runtime.call('foldingMisses', index, fold) : index;
  }

  /** The variable of the sorted index behind a lookup. Lookups with the same key share one. */
  #order(member: Lookup): string {
    const known = this.#orders.findIndex((other) => sameKey(other, member));
    if (known >= 0) return `order${known}`;
    const variable = `order${this.#orders.push(member) - 1}`;
    const { runtime } = this;
    const { fields } = member;
    const declare = (count: string | number, rows: string, parts: readonly string[]): string => {
      const order = runtime.call(
        'columnOrder',
        count,
        this.#folds.list(fields),
        rows,
        `[${parts.join(', ')}]`,
      );
      this.#orderStatements.push(`const ${variable} = ${order};\n`);
      return variable;
    };
    if (!member.interval && fields.every((field) => this.#columns.get(field)?.isRanked)) {
      const rows = runtime.call(
        'rankedRows',
        COUNT,
        `[${fields.map((field) => this.#column(field)).join(', ')}]`,
      );
      return declare(
        COUNT,
        rows,
        fields.map((field) => this.#readByRow(field)),
      );
    }
    const entries = entriesFor(this.table, member, this.members);
    const { positions } = entries;
    const first = sequenceStart(positions);
    const rows =
      first === undefined
        ? encodeAsDigits(positions, this.table.count, runtime)
        : runtime.call('sequenceColumn', first);
    return declare(positions.length, rows, this.#keyReaders(member, entries, variable));
  }

  /** A part of a key is read from the entry's row where that has it, and else stored for each entry. */
  #keyReaders({ fields, interval }: Lookup, { keys }: Entries, order: string): string[] {
    const bounds = interval && [interval.to, interval.from].map((name) => fieldNamed(this.table, name));
    const sources = bounds
      ? [...fields.slice(0, -1), ...(interval.overlaps ? [undefined] : []), ...bounds]
      : fields;
    return sources.map((field, part) => {
      if (field?.values.every(isPrimitive)) return this.#readByRow(field);
      const variable = `${order}Key${part}`;
      this.#orderStatements.push(
        `const ${variable} = ${encodeColumn(keys[part] ?? [], {}, this.runtime).code};\n`,
      );
      return `(row, entry) => ${variable}.at(entry)`;
    });
  }

  #readByRow(field: CompiledField): string {
    const fold = this.#folds.of(field);
    const value = `${this.#column(field)}.at(row)`;
    return `(row) => ${fold ? `${fold}(${value})` : value}`;
  }
}
