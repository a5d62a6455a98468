import {
  anyHolds,
  foldOf,
  foldStepsOf,
  indexEntries,
  intervalEntries,
  type CompiledField,
  type CompiledTable,
  type Entries,
  type KeyPart,
} from '@csv-schema/core';
import { fieldNamed, sameKey, type Member } from '../api.js';
import type { Runtime } from '../runtime-linker.js';

export type Lookup = Member<CompiledField>;

/** The index behind a lookup, made at build time. */
export function entriesFor(table: CompiledTable, lookup: Lookup, members: readonly Lookup[]): Entries {
  const { fields, interval } = lookup;
  const partOf = (field: CompiledField): KeyPart => ({ values: field.values, fold: foldOf(field) });
  const rows = Array.from({ length: table.count }, (_, row) => row);
  if (interval) {
    const bounds = [
      partOf(fieldNamed(table, interval.from)),
      partOf(fieldNamed(table, interval.to)),
    ] as const;
    return intervalEntries(rows, fields.slice(0, -1).map(partOf), bounds, interval);
  }
  // Only a filter finds a null in the last part.
  const needsNulls = members.some((member) => member.role === 'filterBy' && sameKey(member, lookup));
  const { values, unique } = fields.at(-1) ?? fields[0];
  if (needsNulls) return indexEntries(fields.map(partOf), rows, false);
  const filled = rows.filter((row) => values[row] !== null);
  return indexEntries(fields.map(partOf), filled, unique);
}

/** Declares how the fields of a table are compared, each on its first use. */
export class Folds {
  readonly statements: string[] = [];
  readonly #variables = new Map<CompiledField, string | undefined>();

  constructor(
    private readonly members: readonly Lookup[],
    private readonly runtime: Runtime,
  ) {}

  /** Nothing, for a field whose values are compared as they are. */
  of(field: CompiledField): string | undefined {
    if (!this.#variables.has(field)) this.#variables.set(field, this.#declare(field));
    return this.#variables.get(field);
  }

  list(fields: readonly CompiledField[]): string {
    return `[${fields.map((field) => this.of(field) ?? 'null').join(', ')}]`;
  }

  #declare(field: CompiledField): string | undefined {
    const steps = foldStepsOf({ ...field, composed: field.composed && this.#needsComposing(field) });
    if (steps.length === 0) return undefined;
    const variable = `fold${this.statements.length}`;
    const list = `[${steps.map((step) => this.runtime.use(step)).join(', ')}]`;
    this.statements.push(`const ${variable} = ${this.runtime.call('foldWith', list)};\n`);
    return variable;
  }

  /** Among ASCII values, a text with accents finds nothing either way. But it still has a place in their order. */
  #needsComposing(field: CompiledField): boolean {
    const isBound = this.members.some(
      ({ role, interval, fields }) =>
        fields.at(-1) === field && (interval || ['rangeBy', 'searchBy'].includes(role)),
    );
    return isBound || anyHolds(field.values, /[\u0080-\uffff]/);
  }
}
