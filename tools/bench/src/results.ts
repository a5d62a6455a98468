import type { ContenderId } from './contenders.js';
import type { NxResult } from './measure-nx.js';
import type { TableResult } from './measure-table.js';
import type { Figures } from './processes.js';

export interface Results {
  readonly tables: readonly TableResult[];
  readonly smallBundle: number;
  readonly values: Figures;
  readonly workbook: { readonly own: Figures; readonly peer: Figures };
  readonly diff: { readonly own: Figures; readonly peer: Figures };
  readonly nx: NxResult | undefined;
}

export function figureOf(
  table: TableResult | undefined,
  figure: string,
  id: ContenderId = 'csv-schema',
): number {
  return table?.contenders[id]?.[figure] ?? NaN;
}

export function rounded(value: number): string {
  if (Number.isNaN(value)) return '–';
  const digits = Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 };
  return value.toLocaleString('en', digits);
}

export function markdownTable(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const rule = header.map((_, at) => (at === 0 ? '---' : '--:'));
  return [header, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
