export function deepFreeze(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const items: readonly unknown[] = Array.isArray(value) ? value : Object.values(value);
  for (let at = 0; at < items.length; at++) if (typeof items[at] === 'object') deepFreeze(items[at]);
  return Object.freeze(value);
}
