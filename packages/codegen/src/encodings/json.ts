import { isList, isPlainObject, isPrimitive, type Value } from '@csv-schema/core';
import { TAG_ARRAY, TAG_BIGINT, TAG_NUMBER, TAG_UNDEFINED } from '../runtime/values/untag.js';

/** How plain data goes through JSON, and the runtime function, if any, that makes it whole and frozen again. */
export interface JsonCodec {
  readonly prepare: (value: Value) => unknown;
  readonly reviver: 'untag' | 'deepFreeze' | undefined;
}

export function codecFor(values: readonly Value[]): JsonCodec {
  if (!values.every(fitsJson)) return { prepare: tag, reviver: 'untag' };
  return { prepare: (value) => value, reviver: values.every(isPrimitive) ? undefined : 'deepFreeze' };
}

function fitsJson(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0);
  if (typeof value === 'object') return value === null || Object.values(value).every(fitsJson);
  return typeof value === 'string' || typeof value === 'boolean';
}

function tag(value: unknown): unknown {
  if (isList(value)) return [TAG_ARRAY, ...value.map(tag)];
  if (isPlainObject(value)) {
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, tag(item)]));
  }
  if (typeof value === 'bigint') return [TAG_BIGINT, String(value)];
  if (value === undefined) return [TAG_UNDEFINED];
  return fitsJson(value) ? value : [TAG_NUMBER, Object.is(value, -0) ? '-0' : String(value)];
}
