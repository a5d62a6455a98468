import type { InferredField } from './inferred.js';

const KEY_KINDS: readonly InferredField['kind'][] = ['integer', 'bigint', 'string', 'date'];
const KEY_NAME = /^(id|key|code|sku|uuid|slug)$/;
const KEY_SUFFIX = /(Id|Key|Code)$/;
const SHORT_CODE = /^(?=.*[A-Z])[A-Z\d-]{2,6}$|^[a-z]{2,3}$/;

/** Marks the field that evidently identifies a row, if one does. `columns` are the fields' cells. */
export function withKey(
  fields: readonly InferredField[],
  columns: readonly (readonly string[])[],
): InferredField[] {
  const textsOf = (field: InferredField): readonly string[] => columns[fields.indexOf(field)] ?? [];
  const usable = fields.filter(
    (field) =>
      KEY_KINDS.includes(field.kind) &&
      !field.options.nullable &&
      !field.options.unit &&
      new Set(textsOf(field)).size === textsOf(field).length,
  );
  const allMatch = (field: InferredField, pattern: RegExp): boolean =>
    textsOf(field).length > 1 && textsOf(field).every((text) => pattern.test(text));
  const first = usable.find(
    (field) => field === fields[0] && allMatch(field, fields.length === 1 ? /./ : /^\S{1,64}$/),
  );
  const key =
    usable.find(({ name }) => name === 'id') ??
    usable.find(({ name }) => KEY_NAME.test(name)) ??
    (first?.kind === 'string' ? undefined : first) ??
    usable.find((field) => allMatch(field, SHORT_CODE)) ??
    first ??
    usable.find(({ name }) => KEY_SUFFIX.test(name));
  return fields.map((field) => {
    if (field !== key) return field;
    const guesses = KEY_NAME.test(field.name)
      ? []
      : ['taken as the key, since no value is missing or repeated.'];
    return { ...field, options: { key: true, ...field.options }, guesses: [...field.guesses, ...guesses] };
  });
}

/** Texts that differ can be one value, as 1,000 and 1000 are. */
export function withoutKey(field: InferredField): InferredField {
  const { key, ...options } = field.options;
  return key
    ? { ...field, options, guesses: field.guesses.filter((guess) => !guess.includes('the key')) }
    : field;
}
