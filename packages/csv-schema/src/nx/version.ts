import { createRequire } from 'node:module';

let manifest: { version: string } | undefined;

export function nxVersion(): string {
  const { version } = (manifest ??= createRequire(import.meta.url)('nx/package.json'));
  return version;
}

export function isNxAtLeast(major: number, minor: number = 0): boolean {
  const [ownMajor = 0, ownMinor = 0] = nxVersion().split('.').map(Number);
  return ownMajor > major || (ownMajor === major && ownMinor >= minor);
}

/** Older versions take `includeIgnored` without a word, and without effect. */
export function hashesIgnoredFiles(): boolean {
  return isNxAtLeast(23, 3);
}
