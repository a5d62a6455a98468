import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { globalSetup: './support/pack.ts', testTimeout: 300_000, hookTimeout: 600_000, maxWorkers: 2 },
});
