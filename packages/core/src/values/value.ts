import type { Primitive } from '../rules/compare.js';

export type { Primitive };

/** Plain data: what a cell or a derived value can be. */
export type Value =
  Primitive | readonly (Value | undefined)[] | { readonly [key: string]: Value | undefined };

export type Row = Readonly<Record<string, Value>>;

export type ConstantValue = Value | RegExp | Uint8Array;

/** A function is called only if the message is shown. */
type Fix = string | ((text: string) => string);

/** Why a text or value was refused. Not an Error, since a file can hold millions of them. */
export class Invalid {
  /** Continues a sentence whose subject is the value, which it never repeats: "is not a number". */
  readonly reason: string;
  readonly #fix: Fix;

  constructor(reason: string, fix: Fix) {
    this.reason = reason;
    this.#fix = fix;
  }

  get fix(): string {
    return this.fixFor('');
  }

  /** The fix that suits the text which was refused. */
  fixFor(text: string): string {
    return typeof this.#fix === 'string' ? this.#fix : this.#fix(text);
  }
}

export function isPrimitive(value: unknown): value is Primitive {
  return value === null || (typeof value !== 'object' && value !== undefined);
}

export function isList(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}

export function isPlainObject(value: unknown): value is Readonly<Record<string, unknown>> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function sameValue(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (a instanceof Uint8Array && b instanceof Uint8Array) return Buffer.compare(a, b) === 0;
  return typeof a === typeof b && fingerprint(a) === fingerprint(b);
}

/** A text that two values share exactly when they are equal. */
export function fingerprint(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (isList(value)) return `[${value.map(fingerprint).join()}]`;
  if (!isPlainObject(value)) return String(value);
  const entries = Object.entries(value).map((entry) => fingerprint(entry));
  return `{${entries.toSorted().join()}}`;
}
