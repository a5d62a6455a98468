import { configOf } from './config.js';
import { capitalised, generateRows, lookupOf, rangeColumnOf, toCsv, type Dataset } from './datasets.js';
import { CLI, medians, runNode, workFolder, type Figures } from './processes.js';

const PROBE = `const { t } = await import('./dist/index.mjs');
  const [name, ...values] = JSON.parse(process.argv[2]);
  const start = performance.now();
  const found = t[name](...values);
  console.log(performance.now() - start);
  if (!found || found.length === 0 || found.length > 100) throw new Error(name + ' gives no small result');`;

/** The milliseconds of the first call of each kind of lookup, each in a process of its own. */
export function measureFirstCalls(dataset: Dataset, count: number, runs: number): Figures {
  const { probe, filters } = dataset;
  const [large, small] = filters;
  const ranged = rangeColumnOf(dataset);
  const rows = generateRows(dataset, count);
  const row = rows.findLast((next) => next[small] !== null && next[ranged] !== null) ?? {};
  const fields = `text: field.string('${probe}', { unique: true, prefix: true, ignoreCase: true, ignoreAccents: true }),
    words: field.list('${probe}', { separator: '@', filterBy: true }), end: field.integer('id')`;
  const options = `load: 'eager', indexes: [{ fields: ['${large}', '${ranged}'], range: true }],
    intervals: { span: { from: 'id', to: 'end', per: ['${large}'] }, any: { from: 'id', to: 'end', overlaps: true } }`;
  const folder = workFolder('first-calls', {
    'data.csv': toCsv(dataset, rows),
    'csv-schema.config.ts': configOf(dataset, { fields, options }),
    'probe.js': PROBE,
  });
  runNode([CLI, 'build'], folder);

  const [group, text] = [capitalised(large), String(row[probe])];
  const calls: [string, ...unknown[]][] = [
    [lookupOf({ name: probe }), text],
    [lookupOf({ name: small, index: 'filterBy' }), row[small]],
    [`has${group}`, row[large]],
    [`rangeBy${capitalised(ranged)}`, row[ranged], row[ranged]],
    [`filterBy${group}And${capitalised(ranged)}`, row[large], row[ranged]],
    [`floorBy${group}And${capitalised(ranged)}`, row[large], row[ranged]],
    ['byText', text.toUpperCase()],
    ['searchByText', text.slice(0, 2), 10],
    ['longestPrefixByText', `${text}.more`],
    ['filterByWords', text.split('@')[0]],
    [`by${group}AndSpan`, row[large], row.id],
    ['filterByAny', row.id],
  ];
  const measure = (call: unknown[]) => (): Figures => ({
    ms: Number(runNode(['probe.js', JSON.stringify(call)], folder).stdout),
  });
  const times = medians(runs, calls.map(measure));
  return Object.fromEntries(calls.map(([name], at) => [name, times[at]?.ms ?? NaN]));
}
