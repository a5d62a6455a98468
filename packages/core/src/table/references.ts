import { complainAt, type Context } from '../host/context.js';
import { nearest } from '../diagnostics/suggest.js';
import { show } from '../diagnostics/wording.js';
import { matcherFor } from '../kinds/enum.js';
import type { FieldKindName } from '../kinds/index.js';
import { isList, lowerCased, type Value } from '../values/value.js';
import type { Draft, DraftColumn } from './draft.js';

/** A table as those that refer to it see it. */
export interface Target {
  readonly label: string;
  readonly key: DraftColumn | undefined;
  /** Whether every key was read. If not, a reference that dangles may be right. */
  readonly hasAllKeys: boolean;
}

/** Kinds whose values can equal each other's. */
const FAMILIES: Partial<Record<FieldKindName, FieldKindName>> = {
  enum: 'string',
  list: 'string',
  integer: 'number',
};
/** A search for the nearest of more keys than this would hold up the report. */
const MOST_COMPARED = 200_000;

/** Checks that every value is a key of `target`. An enum takes the values, and the spelling, of an enum key. */
export function checkReferences(column: DraftColumn, target: Target, draft: Draft, context: Context): void {
  const { field, values } = column;
  const { key, label } = target;
  const complain = complainAt(context, field.site, `field ${field.name}`);
  if (!key) {
    return complain(
      'references',
      `it refers to ${label}, which has no \`key\``,
      'Give that table a key field.',
    );
  }
  const kinds = [field.kind, key.field.kind];
  if (!kinds.includes('custom') && new Set(kinds.map((kind) => FAMILIES[kind] ?? kind)).size > 1) {
    const message = `a field.${field.kind} cannot refer to the key of ${label}, which is a field.${key.field.kind}`;
    return complain('references', message, `Use field.${key.field.kind}.`);
  }
  if (!target.hasAllKeys) return;

  const fold = key.field.options.ignoreCase ? lowerCased : <T>(value: T): T => value;
  const keys = new Map<unknown, Value | undefined>(key.values.map((value) => [fold(value), value]));
  const takesKeyType = field.kind === 'enum' && key.members !== undefined;
  const declared = takesKeyType ? key.field.parser.enumeration?.declared : undefined;
  const respell = declared && matcherFor(declared);
  const find = (value: unknown): Value | undefined =>
    keys.get(fold(value)) ?? (typeof value === 'string' ? respell?.(value) : undefined);
  const dangling = (value: unknown): [reason: string, fix: string] => [
    `is not a key of ${label}`,
    `${nearestKey(value, key.values)}Correct it, or add the row to ${label}.`,
  ];

  const own = field.parser.enumeration?.declared;
  const stranger = [...(takesKeyType ? (own ?? []) : []), ...[field.whenEmpty ?? []].flat()].find(
    (value) => find(value) === undefined,
  );
  if (stranger !== undefined) {
    const [reason, fix] = dangling(stranger);
    return complain('references', `${show(stranger)}, which the config declares, ${reason}`, fix);
  }
  if (takesKeyType)
    column.members = own ? [...new Set(own.map((value) => String(find(value))))] : key.members;

  const report = context.problems.series();
  values.forEach((value, row) => {
    if (value === undefined || value === null) return;
    for (const item of isList(value) ? value : [value]) {
      const found = find(item);
      if (found === undefined) report(String(item), () => draft.problem(row, field, item, ...dangling(item)));
      else if (takesKeyType) values[row] = found;
    }
  });
}

function nearestKey(value: unknown, keys: readonly (Value | undefined)[]): string {
  const candidates = keys.slice(0, MOST_COMPARED);
  const away = (key: unknown): number => Math.abs(Number(key) - Number(value));
  const match =
    typeof value === 'string'
      ? nearest(value, candidates.map(String))
      : candidates.reduce((best, next) => (away(next) < away(best) ? next : best), candidates[0]);
  return match === undefined ? '' : `The nearest key is ${show(match)}. `;
}
