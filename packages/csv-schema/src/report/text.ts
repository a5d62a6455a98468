import { relative } from 'node:path';
import type { Location } from '@csv-schema/core';

/** Control characters, and those that reorder a line or break it. */
const UNSAFE = /[\p{Cc}\u061c\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/gu;
const NAMED: Record<string, string> = { '\t': '\\t', '\n': '\\n', '\r': '\\r' };

/** Text from a user's file, made safe for a terminal. */
export function visible(text: string): string {
  return text.replace(
    UNSAFE,
    (character) => NAMED[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** GitHub obeys `##[` anywhere in a line of a log. */
export function withoutOldCommands(text: string): string {
  return text.replaceAll('##[', '##\\[');
}

/** Output in which no cell and no file name is a workflow command. A line can start with `::` only as a path. */
export function withoutCommands(output: string): string {
  return withoutOldCommands(output).replace(/^([^\S\n]*::)/gm, './$1');
}

/** `file:line:column`, which terminals and editors make a link; or the file with a sheet and a cell, or a row. */
export function place({ file, line, column, dataLine, sheet, cell, row }: Location, cwd: string): string {
  const position = [relative(cwd, file) || '.', line, column].filter((part) => part !== undefined).join(':');
  if (sheet !== undefined) {
    return `${position} (sheet "${sheet}"${cell === undefined ? '' : `, cell ${cell}`})`;
  }
  if (row !== undefined) return `${position} (row ${row})`;
  return dataLine === undefined ? position : `${position} (line ${dataLine} of the data)`;
}

/** Printed after each build in watch mode. Nx takes it as the sign that a `dev` target is ready. */
export const WATCHING = 'Watching for changes';
