import type { InferredField } from './inferred.js';

const KEY_KINDS: readonly InferredField['kind'][] = ['integer', 'bigint', 'string', 'date'];
const KEY_NAME = /^(id|key|code|sku|uuid|slug)$/;
const KEY_SUFFIX = /(Id|Key|Code)$/;

/** Marks the field that evidently identifies a row, if one does. `columns` are the fields' cells. */
export function withKey(
  fields: readonly InferredField[],
  columns: readonly (readonly string[])[],
): InferredField[] {
  const usable = fields.filter(({ kind, options }, at) => {
    const texts = columns[at] ?? [];
    return KEY_KINDS.includes(kind) && !options.nullable && new Set(texts).size === texts.length;
  });
  const [first] = fields;
  const [firstTexts = []] = columns;
  const leads =
    first &&
    usable.includes(first) &&
    firstTexts.length > 1 &&
    (fields.length === 1 || firstTexts.every((text) => /^\S{1,64}$/.test(text)));
  const key =
    usable.find(({ name }) => name === 'id') ??
    usable.find(({ name }) => KEY_NAME.test(name)) ??
    (leads ? first : usable.find(({ name }) => KEY_SUFFIX.test(name)));
  return fields.map((field) => {
    if (field !== key) return field;
    const guesses = KEY_NAME.test(field.name)
      ? []
      : ['taken as the key, since no value is missing or repeated.'];
    return { ...field, options: { key: true, ...field.options }, guesses: [...field.guesses, ...guesses] };
  });
}
