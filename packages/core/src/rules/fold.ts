/** Maps a value to what lookups compare: without letter case, say. It leaves all but strings as they are. */
export type Fold = <T>(value: T) => T | string;

export function foldWith(steps: readonly ((text: string) => string)[]): Fold {
  const change = steps.reduce((first, second) => (text) => second(first(text)));
  return (value) => (typeof value === 'string' ? change(value) : value);
}

export function lowerCase(text: string): string {
  return text.toLowerCase();
}
