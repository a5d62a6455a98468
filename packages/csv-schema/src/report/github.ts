import type { Diagnostic, Findings } from '@csv-schema/core';
import { portableRelative } from '../paths.js';
import { place, visible } from './text.js';

/** Workflow commands that put each problem on its line of a pull request. `root` is the repository's. */
export function githubAnnotations({ diagnostics }: Findings, root: string): string {
  return diagnostics.map((diagnostic) => annotation(diagnostic, root)).join('');
}

function annotation({ severity, location, message, fix, related }: Diagnostic, root: string): string {
  const properties = Object.entries({
    file: portableRelative(root, location.file),
    line: location.line,
    col: location.column,
    title: 'csv-schema',
  }).flatMap(([name, value]) => (value === undefined ? [] : [`${name}=${escapeProperty(String(value))}`]));
  const lines = [
    message,
    ...(related ? [`${related.label} ${place(related.location, root)}`] : []),
    `fix: ${fix}`,
  ];
  return `::${severity} ${properties.join()}::${escapeData(lines.map(visible).join('\n'))}\n`;
}

function escapeData(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent);
}

function escapeProperty(text: string): string {
  return escapeData(text).replace(/[:,]/g, encodeURIComponent);
}
