export function enumMembers(values: readonly string[]): Readonly<Record<string, string>> {
  return Object.freeze(Object.fromEntries(values.map((value) => [value, value])));
}

export function enumGuard(values: readonly string[]): (value: unknown) => boolean {
  let known: Set<unknown> | undefined;
  return (value) => (known ?? (known = new Set(values))).has(value);
}
