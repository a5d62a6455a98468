import { createRequire } from 'node:module';

/** Loaded on first use: most tables need neither a time zone nor a pattern with words or times. */
export function luxon(): typeof import('luxon') {
  return createRequire(import.meta.url)('luxon');
}
