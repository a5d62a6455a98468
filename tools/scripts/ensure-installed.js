// Lets `npm start` and `npm test` work on a fresh clone. Nx needs the plugin built before it can build anything.
import { execSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';

/** @param {string} file */
const modified = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
  execSync('npm ci --include=dev', { stdio: 'inherit' });
}
if (!existsSync('packages/csv-schema/dist/plugin.js')) execSync('npm run prepare', { stdio: 'inherit' });
