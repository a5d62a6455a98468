import { execSync } from 'node:child_process';
import { mkdtempSync, realpathSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Packs the plugin once, into the scratch folder that all workspaces of the run share. */
export default function setup({ provide }) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'csv-schema-e2e-')));
  const cwd = new URL('../../../packages/csv-schema', import.meta.url);
  const name = execSync(`npm pack --silent --pack-destination "${scratch}"`, {
    cwd,
    encoding: 'utf8',
  }).trim();
  provide('scratch', scratch);
  provide('tarball', join(scratch, name));
  // Not `rmSync`: it takes so long that Vitest gives up on the workers that it is ending meanwhile.
  return () =>
    process.env.KEEP_WORKSPACES ? console.log(scratch) : rm(scratch, { recursive: true, force: true });
}
