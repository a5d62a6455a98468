import {
  countsOf,
  grouped,
  type LibraryDiff,
  type Row,
  type TableDiff,
  type ValueDiff,
} from '@csv-schema/core';
import { code, escaped, table } from '../markdown.js';
import { changeTexts, cut, HIDDEN, isEmpty, valueText } from './wording.js';

const MOST_ROWS = 25;
const MOST_COLUMNS = 12;

/** The blocks of a Markdown report, the most important first. */
export function markdownDiff(diff: LibraryDiff, library: string, base: string): string[] {
  const { tables, values, breaking, additions, notes } = diff;
  const counts = tables.map((next) => [escaped(next.name), ...Object.values(countsOf(next)).map(grouped)]);
  return [
    `## ${escaped(library)}: ${isEmpty(diff) ? 'no change' : 'changes'} since ${code(base)}`,
    ...(tables.length > 0 ? [table(['Table', 'Added', 'Removed', 'Changed'], counts, '--:')] : []),
    ...bullets('### ⚠️ Breaking', breaking),
    ...tables.flatMap(tableBlocks),
    ...grid('### Values', ['Name', 'Old', 'New'], values, valueCells),
    ...bullets('### Notes', [...notes, ...additions]),
  ];
}

function tableBlocks({ name, added, removed, changed, hidden }: TableDiff): string[] {
  const title = `### ${escaped(name)}`;
  if (hidden) return [`${title}\n\nThe table ${HIDDEN}.`];
  const changes = changed.flatMap(({ key, fields }) =>
    Object.entries(fields).map(([field, change]) => ({ key, field, change })),
  );
  const header = [...Object.keys(changed[0]?.key ?? {}).map(escaped), 'Field', 'Old', 'New'];
  return [
    title,
    ...rowGrid('**Added**', added),
    ...rowGrid('**Removed**', removed),
    ...grid('**Changed**', header, changes, ({ key, field, change }) => [
      ...Object.values(key).map(cell),
      escaped(field),
      ...changeTexts(change).map(code),
    ]),
  ];
}

function rowGrid(title: string, rows: readonly Row[]): string[] {
  const { shown, rest } = cut(Object.keys(rows[0] ?? {}), MOST_COLUMNS);
  return grid(title, [...shown.map(escaped), ...(rest ? [rest] : [])], rows, (row) =>
    shown.map((name) => cell(row[name])),
  );
}

function valueCells(value: ValueDiff): string[] {
  if (value.hidden) return [escaped(value.name), HIDDEN, ''];
  const [old, now] = changeTexts(value);
  return [escaped(value.name), 'old' in value ? code(old) : '', 'new' in value ? code(now) : ''];
}

function cell(value: unknown): string {
  return code(valueText(value));
}

function grid<T>(
  title: string,
  header: readonly string[],
  items: readonly T[],
  cellsOf: (item: T) => string[],
): string[] {
  const { shown, rest } = cut(items, MOST_ROWS);
  return items.length > 0
    ? [[title, table(header, shown.map(cellsOf)), ...(rest ? [rest] : [])].join('\n\n')]
    : [];
}

function bullets(title: string, sentences: readonly string[]): string[] {
  const { shown, rest } = cut(sentences, MOST_ROWS);
  const lines = [...shown.map(escaped), ...(rest ? [rest] : [])].map((text) => `- ${text}`);
  return sentences.length > 0 ? [`${title}\n\n${lines.join('\n')}`] : [];
}
