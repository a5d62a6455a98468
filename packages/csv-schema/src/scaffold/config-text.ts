import type { InferredField, OptionValue } from '@csv-schema/core/infer';
import { visible } from '../report/text.js';
import type { PlannedTable } from './tables.js';

const LINE_WIDTH = 100;

export function configText(tables: readonly PlannedTable[]): string {
  return `import { field, table } from 'csv-schema';\n\n${tables.map(tableText).join('\n')}`;
}

function tableText({ name, rowType, path, options, guesses, fields }: PlannedTable): string {
  const lines = [
    ...comments(guesses),
    `export const ${name} = table({`,
    ...indent([
      ...entries({ path, rowType, ...options }).map((entry) => `${entry},`),
      'fields: {',
      ...indent(fields.flatMap(fieldLines)),
      '},',
    ]),
    '});',
  ];
  return `${lines.join('\n')}\n`;
}

function fieldLines({ name, kind, column, options, guesses }: InferredField): string[] {
  const call = `${name}: field.${kind}(${literal(column)}`;
  const own = entries(options);
  const oneLine = own.length === 0 ? `${call}),` : `${call}, { ${own.join(', ')} }),`;
  const fits = own.length === 0 || oneLine.length + 4 <= LINE_WIDTH;
  return [
    ...comments(guesses),
    ...(fits ? [oneLine] : [`${call}, {`, ...indent(own.map((entry) => `${entry},`)), '}),']),
  ];
}

function entries(options: Readonly<Record<string, OptionValue>>): string[] {
  return Object.entries(options).map(([name, value]) => `${name}: ${literal(value)}`);
}

function literal(value: OptionValue): string {
  if (typeof value === 'object') return `[${value.map(literal).join(', ')}]`;
  return typeof value === 'string' ? `'${visible(value.replace(/['\\]/g, '\\$&'))}'` : String(value);
}

function comments(guesses: readonly string[]): string[] {
  return guesses.map((guess) => `// Guessed: ${visible(guess)}`);
}

function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}
