// One measurement of one contender, in a process of its own: node consume.js <mode> <module URL> <questions file>.
// Plain JavaScript, so that no loader is measured with it.
import { deepStrictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';

const [mode = '', url = '', questionsFile = ''] = process.argv.slice(2);
/** @type {import('../src/questions.js').Questions} */
const questions = JSON.parse(readFileSync(questionsFile, 'utf8'));

function memory() {
  globalThis.gc?.();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/**
 * The median nanoseconds a call, and the bytes allocated by each.
 * @param {(key: unknown) => unknown} lookup @param {readonly unknown[]} keys @param {boolean} finds
 */
function timeCalls(lookup, keys, finds) {
  // A loop of its own for each lookup, so that one call site does not see several functions.
  const pass = new Function(
    'lookup',
    'keys',
    `/* ${Math.random()} */ let found = 0;
    for (let at = 0; at < keys.length; at++) if (lookup(keys[at]) !== undefined) found++;
    return found;`,
  );
  const times = new Float64Array(31);
  const deadline = performance.now() + 1000;
  for (let round = 0; round < 100 && performance.now() < deadline; round++)
    deepStrictEqual(pass(lookup, keys), finds ? keys.length : 0);
  const before = (globalThis.gc?.(), process.memoryUsage().heapUsed);
  for (let round = 0; round < times.length; round++) {
    const start = performance.now();
    pass(lookup, keys);
    times[round] = performance.now() - start;
  }
  const bytes = (process.memoryUsage().heapUsed - before) / (times.length * keys.length);
  return { ns: ((times.toSorted()[15] ?? 0) * 1e6) / keys.length, bytes };
}

/** @type {Record<string, () => Promise<Record<string, number>>>} */
const modes = {
  async first() {
    const before = memory();
    const start = performance.now();
    const { t } = await import(url);
    const row = t[questions.lookup](questions.value);
    const ms = performance.now() - start;
    const heap = memory() - before;
    deepStrictEqual({ ...row }, questions.row);
    deepStrictEqual({ ...t.byId(questions.row.id) }, questions.row);
    for (const { lookup, value, count } of questions.filters) deepStrictEqual(t[lookup](value).length, count);
    return { ms, heap };
  },

  async all() {
    const start = performance.now();
    const { t } = await import(url);
    let sum = 0;
    for (const row of t.getAll()) sum += row.id;
    const ms = performance.now() - start;
    deepStrictEqual(sum, questions.sumOfIds);
    return { ms };
  },

  async stall() {
    const { t } = await import(url);
    let slowest = 0;
    for (const key of questions.hits.slice(0, 500).flatMap((hit, at) => [hit, questions.misses[at]])) {
      const start = performance.now();
      t[questions.lookup](key);
      slowest = Math.max(slowest, performance.now() - start);
    }
    return { ms: slowest };
  },

  async warm() {
    const { t } = await import(url);
    const lookup = t[questions.lookup];
    const map = new Map();
    for (const row of t.getAll()) if (row[questions.field] !== null) map.set(row[questions.field], row);
    /** @param {unknown} key */
    const get = (key) => map.get(key);
    const [mapHit, hit] = [timeCalls(get, questions.hits, true), timeCalls(lookup, questions.hits, true)];
    const [mapMiss, miss] = [
      timeCalls(get, questions.misses, false),
      timeCalls(lookup, questions.misses, false),
    ];
    return {
      hit: hit.ns,
      miss: miss.ns,
      hitRatio: hit.ns / mapHit.ns,
      missRatio: miss.ns / mapMiss.ns,
      bytes: Math.max(hit.bytes, miss.bytes),
    };
  },

  async filter() {
    const { t } = await import(url);
    const [large = 0, small = 0] = questions.filters.map(
      ({ lookup, value }) => timeCalls(t[lookup], Array(10_000).fill(value), true).ns,
    );
    return { large, small };
  },
};

console.log(JSON.stringify(await modes[mode]?.()));
