/** The first item of every array in tagged JSON says what the array stands for. */
export const TAG_ARRAY = 0;
export const TAG_BIGINT = 1;
export const TAG_NUMBER = 2;
export const TAG_UNDEFINED = 3;

/** Restores, frozen, plain data that holds values which JSON lacks. */
export function untag(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (!Array.isArray(value)) {
    for (const [key, item] of Object.entries(value)) {
      if (typeof item === 'object') Reflect.set(value, key, untag(item));
    }
    return Object.freeze(value);
  }
  if (value[0] === TAG_ARRAY) return Object.freeze(value.slice(1).map(untag));
  if (value[0] === TAG_BIGINT) return BigInt(value[1]);
  return value[0] === TAG_NUMBER ? Number(value[1]) : undefined;
}
