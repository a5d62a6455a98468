let none: readonly never[] | undefined;

/** Every empty result is this one array. */
export function noRows(): readonly never[] {
  return none ?? (none = Object.freeze([]));
}
