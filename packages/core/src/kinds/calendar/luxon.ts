import { createRequire } from 'node:module';

/** Loaded on first use: most tables have no time zone. */
export function luxon(): typeof import('luxon') {
  return createRequire(import.meta.url)('luxon');
}
