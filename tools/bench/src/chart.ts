import { contenders } from './contenders.js';
import type { TableResult } from './measure-table.js';
import { figureOf, rounded } from './results.js';

const PANELS = [
  { title: 'Mixed workload, ms', figure: 'mixed.ms', unit: 1 },
  { title: 'Heap after it, MB', figure: 'mixed.heap', unit: 1e6 },
  { title: 'Import + one lookup, ms', figure: 'first.ms', unit: 1 },
];
const [LABELS, PANEL, BAR, ROW, TOP] = [200, 230, 165, 30, 72];

/** Bars for each contender in three measures, each on a linear scale of its own. */
export function chartOf(result: TableResult): string {
  const present = contenders.filter(({ id }) => result.contenders[id]);
  const [width, height] = [LABELS + PANELS.length * PANEL, TOP + present.length * ROW + 10];
  const text = (x: number, y: number, content: string, more = ''): string =>
    `<text x="${x}" y="${y}" ${more}>${content}</text>`;
  const labels = present.map(({ label }, row) =>
    text(LABELS - 12, TOP + row * ROW + 15, label, 'text-anchor="end"'),
  );
  const panels = PANELS.flatMap(({ title, figure, unit }, panel) => {
    const x = LABELS + panel * PANEL;
    const values = present.map(({ id }) => figureOf(result, figure, id) / unit);
    const longest = Math.max(...values.filter((value) => !Number.isNaN(value)));
    const bars = values.map((value, row) => {
      const [y, length] = [
        TOP + row * ROW,
        Number.isNaN(value) ? 0 : Math.max(1, Math.round((value / longest) * BAR)),
      ];
      const fill = present[row]?.label.startsWith('csv-schema') ? '#3b4fd8' : '#aab1c5';
      return `<rect x="${x}" y="${y}" width="${length}" height="20" fill="${fill}"/>${text(x + length + 6, y + 15, rounded(value))}`;
    });
    return [text(x, TOP - 12, title, 'font-weight="bold"'), ...bars];
  });
  const heading = `${rounded(result.count)} ${result.dataset}: less is better`;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="13" fill="#1b1f2e">
<title>${heading}</title>
<rect width="${width}" height="${height}" fill="#ffffff"/>
${[text(16, 28, heading, 'font-size="16" font-weight="bold"'), ...labels, ...panels].join('\n')}
</svg>
`;
}
