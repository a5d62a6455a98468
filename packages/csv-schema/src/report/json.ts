import type { Location } from '@csv-schema/core';
import type { BuildResult } from '../build/build.js';
import { portableRelative } from '../paths.js';
import { visible } from './text.js';

/** One line of JSON for one build. */
export function jsonReport({ ok, tables, values, diagnostics, omitted }: BuildResult, cwd: string): string {
  const position = ({ file, line, column, dataLine }: Location): object => ({
    file: portableRelative(cwd, file),
    line,
    column,
    dataLine,
  });
  const entries = diagnostics.map(({ severity, location, message, fix, field, value, related }) => ({
    severity,
    ...position(location),
    message,
    fix,
    field,
    value,
    related: related && position(related.location),
  }));
  // JSON.stringify leaves some control characters as they are. Their escapes are JSON too.
  return `${visible(JSON.stringify({ ok, tables, values, diagnostics: entries, omitted }))}\n`;
}
