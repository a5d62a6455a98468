import { readdirSync, utimesSync } from 'node:fs';

const LIB = 'packages/data-main';
const CONFIG = `${LIB}/csv-schema.config.ts`;
const edit = (file, before, after) => (workspace) => workspace.replace(file, before, after);
const write = (files) => (workspace) => void workspace.write(files);
const setVariable = (name, value) => (workspace) => void (workspace.env[name] = value);

/** Makes the compiler's code in `folder` add 1,000 to every count. */
export function patchCompiler(workspace, folder) {
  const original = '= ${table.count};';
  const file = readdirSync(workspace.path(folder)).find(
    (name) => name.endsWith('.js') && workspace.read(`${folder}/${name}`).includes(original),
  );
  workspace.replace(
    `${folder}/${file}`,
    original,
    () => '= ${table.count + 1000 * Number(table.name === "counted")};',
  );
}

/** Changes that must rerun the library and its consumer. `values` are what the consumer then sees. */
export const reruns = [
  { name: 'the config', change: edit(CONFIG, "value: 'one'", "value: 'two'"), values: { literal: 'two' } },
  {
    name: 'a CSV in the project',
    change: write({ [`${LIB}/inside.csv`]: 'v\ntwo\n' }),
    values: { inside: 'two' },
  },
  {
    name: 'a CSV elsewhere',
    change: write({ 'common/outside.csv': 'v\ntwo\n' }),
    values: { outside: 'two' },
  },
  {
    name: 'a name with glob characters',
    change: write({ 'common/odd [v1] (a|b) {x,y} *+@!.csv': 'v\ntwo\n' }),
    values: { odd: 'two' },
  },
  {
    name: 'a gitignored CSV in the project',
    change: write({ [`${LIB}/own.private.csv`]: 'v\ntwo\n' }),
    values: { ownIgnored: 'two' },
    git: false,
  },
  {
    name: 'a gitignored CSV elsewhere',
    change: write({ 'common/[far] away.private.csv': 'v\ntwo\n' }),
    values: { farIgnored: 'two' },
    git: false,
  },
  {
    name: 'the target of a link',
    change: write({ 'common/target.csv': 'v\ntwo\n' }),
    values: { linked: 'two' },
  },
  {
    name: 'a link pointed elsewhere',
    change: (workspace) => workspace.run(`ln -sf ../../common/extra.csv ${LIB}/link.csv`),
    values: { linked: 'extra' },
  },
  {
    name: 'a file added to path',
    change: edit(CONFIG, "['inside.csv']", "['inside.csv', '../../common/extra.csv']"),
    values: { inside: 'two,extra' },
  },
  {
    name: 'the added file',
    change: write({ 'common/extra.csv': 'v\nmore\n' }),
    values: { inside: 'two,more', linked: 'more' },
  },
  {
    name: 'a file removed from path',
    change: edit(CONFIG, "'inside.csv', ", ''),
    values: { inside: 'more' },
  },
  {
    name: 'a new file in a listed folder',
    change: write({ 'common/parts/b.csv': 'v\ntwo\n' }),
    values: { parts: 'one,two' },
  },
  {
    name: 'a file gone from a listed folder',
    change: (workspace) => workspace.remove('common/parts/a.csv'),
    values: { parts: 'two' },
  },
  { name: 'a local helper', change: edit(`${LIB}/helper.ts`, 'one', 'two'), values: { helper: 'two' } },
  {
    name: 'a module that the helper imports',
    change: edit('common/deep.mjs', 'one', 'two'),
    values: { deep: 'two' },
  },
  {
    name: 'a workspace library',
    change: edit('packages/words/index.ts', 'one', 'two'),
    values: { sibling: 'two' },
  },
  {
    name: "an npm package's version",
    change: (workspace) => workspace.run('npm install -D ./vendor/used-2.0.0.tgz'),
    values: { installed: '2.0.0' },
  },
  {
    name: 'a file that the config reads',
    change: write({ [`${LIB}/note.txt`]: 'two' }),
    values: { note: 'two' },
  },
  {
    name: 'a file that a callback reads',
    change: write({ [`${LIB}/late.txt`]: 'two' }),
    values: { late: 'two' },
  },
  {
    name: 'a Markdown file that the config reads',
    change: write({ [`${LIB}/terms.md`]: 'two' }),
    values: { terms: 'two' },
  },
  { name: "a constant's file", change: write({ 'common/motto.txt': 'two' }), values: { motto: 'two' } },
  {
    name: "a constant's variable",
    change: setVariable('DATA_HOST', 'two'),
    values: { host: 'two' },
    git: false,
  },
  {
    name: "a variable in the project's .env",
    change: write({ [`${LIB}/.env`]: 'DATA_REGION=two' }),
    values: { region: 'two' },
  },
  {
    name: 'a variable that the config reads',
    change: setVariable('DATA_DIRECT', 'two'),
    values: { direct: 'two' },
    git: false,
  },
  {
    name: 'a table of another library',
    change: write({ 'packages/data-base/codes.csv': 'v\none\ntwo\n' }),
    values: { codeCount: 2 },
  },
  {
    name: 'executor options',
    change: (workspace) =>
      workspace.merge(`${LIB}/package.json`, {
        nx: { targets: { build: { options: { formats: ['esm', 'cjs'] } } } },
      }),
    values: { hasCommonJs: true },
  },
  { name: 'the compiler', change: (workspace) => workspace.changeCompiler(), values: { count: 1001 } },
];

/** Changes after which the library's build is a cache hit. */
export const hits = [
  { name: 'its README', change: write({ [`${LIB}/README.md`]: 'More words.' }) },
  {
    name: 'its tests',
    change: write({ [`${LIB}/lookups.spec.ts`]: '// changed', [`${LIB}/test/fixture.csv`]: 'v\n' }),
  },
  { name: "another library's data", change: write({ 'packages/data-other/rows.csv': 'v\ntwo\n' }) },
  {
    name: 'an unused table of a library that it imports',
    change: write({ 'packages/data-base/unused.csv': 'v\ntwo\n' }),
    // A local compiler is another task's output. In a batch, Nx runs such a task without a lookup once a dependency has missed.
    only: 'installed',
  },
  {
    name: 'an unrelated file',
    change: write({ 'common/unrelated.csv': 'v\n', 'common/odd v (a|b) x +@!.csv': 'v\n' }),
  },
  { name: 'an unrelated variable', change: setVariable('UNRELATED', 'two') },
  {
    name: 'an unrelated dependency',
    change: (workspace) => workspace.run('npm install -D ./vendor/unused-2.0.0.tgz'),
  },
  {
    name: 'a touched file',
    change: (workspace) => utimesSync(workspace.path('common/outside.csv'), new Date(), new Date()),
  },
  { name: 'deleted output', change: (workspace) => workspace.remove(`${LIB}/dist`) },
];
