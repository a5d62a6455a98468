import { execSync } from 'node:child_process';
import { configOf } from './config.js';
import { generateRows, people, toCsv } from './datasets.js';
import { CLI, medians, runNode, timed, workFolder, writeFiles, type Figures } from './processes.js';

const WRITE_WORKBOOK = `import { readFileSync } from 'node:fs'; import ExcelJS from 'exceljs';
  const rows = JSON.parse(readFileSync('data.json', 'utf8'));
  const book = new ExcelJS.Workbook();
  book.addWorksheet('People').addRows([Object.keys(rows[0]), ...rows.map((row) => Object.values({ ...row, dateOfBirth: new Date(row.dateOfBirth) }))]);
  await book.xlsx.writeFile('data.xlsx');`;
const READ_WORKBOOK = `import ExcelJS from 'exceljs'; await new ExcelJS.Workbook().xlsx.readFile('data.xlsx');`;

/** A build from a workbook, beside exceljs, which only reads it. */
export function measureWorkbook(count: number, runs: number): { own: Figures; peer: Figures } {
  const folder = workFolder('workbook', {
    'data.json': JSON.stringify(generateRows(people, count)),
    'write.js': WRITE_WORKBOOK,
    'read.js': READ_WORKBOOK,
    'csv-schema.config.ts': configOf(people, { path: 'data.xlsx' }),
  });
  runNode(['write.js'], folder);
  const [own = {}, peer = {}] = medians(runs, [timed([CLI, 'build'], folder), timed(['read.js'], folder)]);
  return { own, peer };
}

/** A diff in which one row in a hundred has changed, beside a build. */
export function measureDiff(count: number, runs: number): { own: Figures; peer: Figures } {
  const rows = generateRows(people, count);
  const folder = workFolder('diff', {
    'data.csv': toCsv(people, rows),
    'csv-schema.config.ts': configOf(people),
  });
  execSync(
    'git init -q && git add -A && git -c user.name=Test -c user.email=test@example.com commit -qm base',
    { cwd: folder },
  );
  const edited = rows.map((row, at) => (at % 100 === 0 ? { ...row, firstName: 'Edited' } : row));
  writeFiles(folder, { 'data.csv': toCsv(people, edited) });
  const [own = {}, peer = {}] = medians(runs, [
    timed([CLI, 'diff', '--base', 'HEAD'], folder),
    timed([CLI, 'build'], folder),
  ]);
  return { own, peer };
}
