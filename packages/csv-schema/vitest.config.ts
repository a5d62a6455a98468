import { defineConfig } from 'vitest/config';

// These tests mostly wait for the command line, so they need not leave a core free.
export default defineConfig({
  test: { include: ['src/**/*.test.ts'], testTimeout: 60_000, maxWorkers: '100%' },
});
