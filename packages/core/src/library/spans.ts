import { compareValues } from '../rules/compare.js';
import { fingerprint, isPrimitive, type Primitive } from '../values/value.js';
import { keysOf, type KeyPart } from './keys.js';

/** A row's interval, as lookups compare it. `null` is an open end. */
export interface Span {
  readonly row: number;
  readonly from: Primitive;
  readonly to: Primitive;
}

export interface SpanGroup {
  /** The values of the `per` fields. */
  readonly key: readonly Primitive[];
  /** By their start; of two that start together, the longer first. */
  readonly spans: Span[];
}

/** The intervals of `rows`, by group. Those that hold no value are left out. */
export function groupSpans(
  rows: Iterable<number>,
  per: readonly KeyPart[],
  lower: KeyPart,
  upper: KeyPart,
  isExclusive: boolean,
): SpanGroup[] {
  const groups = new Map<string, SpanGroup>();
  for (const row of rows) {
    const [from, to] = [lower.fold(lower.values[row]), upper.fold(upper.values[row])];
    if (!isPrimitive(from) || !isPrimitive(to) || (isExclusive && from !== null && from === to)) continue;
    for (const key of keysOf(per, row)) {
      const name = fingerprint(key);
      const group = groups.get(name) ?? { key, spans: [] };
      groups.set(name, group);
      group.spans.push({ row, from, to });
    }
  }
  for (const { spans } of groups.values()) spans.sort(byStart);
  return [...groups.values()];
}

function byStart(a: Span, b: Span): number {
  const open = Number(b.from === null) - Number(a.from === null);
  return open || compareValues(a.from, b.from) || compareValues(b.to, a.to);
}
