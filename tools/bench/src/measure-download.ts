import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { chromium } from 'playwright-core';
import { build, preview } from 'vite';
import { writeFiles } from './processes.js';
import type { Questions } from './questions.js';

/** The gzipped bytes of the scripts that Chromium fetches for one lookup, in a page that Vite built. */
export async function measureDownload(folder: string, { lookup, value, row }: Questions): Promise<number> {
  writeFiles(folder, {
    'page/index.html': '<script type="module" src="./main.js"></script>',
    'page/main.js': `import { t } from '../lazy/dist/index.mjs';
      t.${lookup}(${JSON.stringify(value)}).then((row) => (document.body.textContent = 'Found ' + row.id));`,
  });
  const settings = { root: join(folder, 'page'), configFile: false, logLevel: 'error' } as const;
  await build(settings);
  const server = await preview({ ...settings, preview: { host: '127.0.0.1', port: 0 } });
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM_PATH ?? '/usr/bin/chromium' });
  try {
    const page = await browser.newPage();
    const bodies: Promise<Buffer>[] = [];
    page.on('response', (response) => response.url().endsWith('.js') && bodies.push(response.body()));
    await page.goto(server.resolvedUrls?.local[0] ?? '');
    await page.getByText(`Found ${row.id}`).waitFor();
    return (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  } finally {
    await browser.close();
    await server.close();
  }
}
