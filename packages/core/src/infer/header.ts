import { inferKind } from './kind.js';

/** An address, a domain, a URL or a path: things that no one calls a column. */
const LOCATOR = /\w@\w|:\/\/|^[\w-]+(\.[\w-]+)+$|^\w+(\/[\w+-]+)+$/;
const YEAR = /^(19|20)\d\d$/;

/** Whether the first cells of `columns` name them, rather than being like the cells below. */
export function startsWithHeader(columns: readonly (readonly string[])[], separator: string): boolean {
  const votes = columns.flatMap((column) => {
    const [top = '', ...rest] = column.slice(0, 1000);
    const below = rest.filter((text) => text !== '');
    if (top === '' || below.length === 0) return [];
    if (isTyped(below, separator)) {
      const namesYear = YEAR.test(top) && !below.every((text) => /^\d{4}$/.test(text));
      return [namesYear || !isTyped([top, ...below], separator)];
    }
    return below.filter((text) => LOCATOR.test(text)).length > below.length * 0.9 ? [!LOCATOR.test(top)] : [];
  });
  return votes.length === 0 || votes.includes(true);
}

function isTyped(texts: readonly string[], separator: string): boolean {
  return (
    texts.every((text) => /^\d+$/.test(text)) ||
    !['string', 'enum'].includes(inferKind(texts, '', separator).kind)
  );
}
