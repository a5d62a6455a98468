import { execSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { format, resolveConfig } from 'prettier';
import { chartOf } from './chart.js';
import { contenders, type Contender } from './contenders.js';
import { catalogue, people } from './datasets.js';
import { resultsAsMarkdown } from './markdown.js';
import { measureDiff, measureWorkbook } from './measure-commands.js';
import { measureNx } from './measure-nx.js';
import { measureSmallBundle } from './measure-small.js';
import { HEADLINE_ROWS, measureTable, type TableResult } from './measure-table.js';
import { measureValues } from './measure-values.js';
import { PEERS, REPOSITORY } from './processes.js';
import type { Results } from './results.js';
import { targetsAsMarkdown } from './targets.js';

const { values: flags } = parseArgs({
  options: {
    sizes: { type: 'string', default: '1000,10000,100000,1000000' },
    runs: { type: 'string', default: '3' },
    'skip-nx': { type: 'boolean', default: false },
    'update-docs': { type: 'boolean', default: false },
  },
});

function availableContenders(): readonly Contender[] {
  if (!existsSync(join(PEERS, 'node_modules'))) execSync('npm ci', { cwd: PEERS, stdio: ['ignore', 2, 2] });
  const hasSqlite =
    spawnSync(process.execPath, ['-e', "require('better-sqlite3')(':memory:')"], { cwd: PEERS }).status === 0;
  if (!hasSqlite) console.error('better-sqlite3 could not be installed, and is left out.');
  return contenders.filter(({ id }) => id !== 'sqlite' || hasSqlite);
}

async function updateDocs(results: Results, markdown: string): Promise<void> {
  const filepath = join(REPOSITORY, 'docs/performance.md');
  const page = readFileSync(filepath, 'utf8').replace(
    /(?<=<!-- results -->)[^]*(?=<!-- end of results -->)/,
    () => `\n\n${markdown}\n`,
  );
  writeFileSync(filepath, await format(page, { ...(await resolveConfig(filepath)), filepath }));
  const headline = results.tables.find(({ count }) => count === HEADLINE_ROWS);
  if (headline) writeFileSync(join(REPOSITORY, 'docs/performance.svg'), chartOf(headline));
}

const runs = Number(flags.runs);
const sizes = flags.sizes.split(',').map(Number);
const entrants = availableContenders();
const plan = [
  ...sizes.map((count) => ({ dataset: people, count })),
  ...sizes.filter((count) => count === HEADLINE_ROWS).map((count) => ({ dataset: catalogue, count })),
];
const tables: TableResult[] = [];
for (const { dataset, count } of plan) {
  console.error(`Measuring ${dataset.name}, ${count} rows`);
  tables.push(await measureTable(dataset, count, entrants, count > HEADLINE_ROWS ? 1 : runs));
}
const results = {
  tables,
  smallBundle: measureSmallBundle(),
  values: measureValues(runs),
  workbook: measureWorkbook(HEADLINE_ROWS, runs),
  diff: measureDiff(HEADLINE_ROWS, runs),
  nx: flags['skip-nx'] ? undefined : measureNx(runs),
};
const markdown = resultsAsMarkdown(results, runs);
console.log(`${markdown}\n${targetsAsMarkdown(results)}`);
if (flags['update-docs']) await updateDocs(results, markdown);
