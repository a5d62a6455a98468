import { compareValues } from '../rules/compare.js';
import { sortByRank } from '../rules/counting-sort.js';
import { OUTERMOST } from '../rules/intervals.js';
import { isPrimitive, type Primitive } from '../values/value.js';
import { keysOf, type KeyPart } from './keys.js';
import { orderOfDistinct, ranksOf } from './ranks.js';
import { groupSpans, type Span } from './spans.js';

/** An index: an entry for each key of each row, ascending by key, ties in table order. */
export interface Entries {
  /** The row of each entry. */
  readonly positions: readonly number[];
  /** For each part of the key, its value in each entry. */
  readonly keys: readonly (readonly Primitive[])[];
}

/** `isUnique` says that no two rows share a key. It only makes this faster. */
export function indexEntries(parts: readonly KeyPart[], rows: readonly number[], isUnique: boolean): Entries {
  const columns = parts.map(({ values, fold }) => rows.map((row) => fold(values[row])));
  if (columns.every((column) => column.every(isPrimitive))) {
    const entries = { positions: rows, keys: columns };
    const [only] = columns;
    return isUnique && parts.length === 1 && only
      ? reordered(entries, orderOfDistinct(only))
      : sorted(entries);
  }
  const entries = rows.flatMap((row) => keysOf(parts, row).map((key) => ({ row, key })));
  return sorted(byPart(entries, parts.length));
}

/**
 * Keyed by `per`, then `to`, then `from`. Where intervals may overlap, the row of the one around it comes before `to`:
 * among those with one parent none holds another, so that both of their ends ascend.
 */
export function intervalEntries(
  rows: readonly number[],
  per: readonly KeyPart[],
  [lower, upper]: readonly [KeyPart, KeyPart],
  { exclusive, overlaps }: { readonly exclusive: boolean; readonly overlaps: boolean },
): Entries {
  const entries = groupSpans(rows, per, lower, upper, exclusive).flatMap(({ key, spans }) => {
    const around: Span[] = [];
    return spans.map((span) => {
      while (around.length > 0 && compareValues(around.at(-1)!.to, span.to) < 0) around.pop();
      const parent = around.at(-1)?.row ?? OUTERMOST;
      around.push(span);
      return { row: span.row, key: [...key, ...(overlaps ? [parent] : []), span.to, span.from] };
    });
  });
  return sorted(byPart(entries, per.length + (overlaps ? 3 : 2)));
}

function byPart(entries: readonly { row: number; key: readonly Primitive[] }[], width: number): Entries {
  return {
    positions: entries.map(({ row }) => row),
    keys: Array.from({ length: width }, (_, part) => entries.map(({ key }) => key[part] ?? null)),
  };
}

function sorted(entries: Entries): Entries {
  let order: Uint32Array | undefined;
  for (const column of entries.keys.toReversed()) {
    const { ranks, size } = ranksOf(column);
    order = sortByRank(ranks, size, order);
  }
  return order ? reordered(entries, order) : entries;
}

function reordered({ positions, keys }: Entries, order: ArrayLike<number>): Entries {
  const inOrder = <T>(items: readonly T[]): T[] => items.map((_, at) => items[order[at]!]!);
  return { positions: inOrder(positions), keys: keys.map(inOrder) };
}
