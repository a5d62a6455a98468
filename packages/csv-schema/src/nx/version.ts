import { createRequire } from 'node:module';

export function nxVersion(): string {
  const manifest: { version: string } = createRequire(import.meta.url)('nx/package.json');
  return manifest.version;
}

export function isNxAtLeast(major: number, minor: number = 0): boolean {
  const [ownMajor = 0, ownMinor = 0] = nxVersion().split('.').map(Number);
  return ownMajor > major || (ownMajor === major && ownMinor >= minor);
}

/** Older versions take `includeIgnored` without a word, and without effect. */
export function hashesIgnoredFiles(): boolean {
  return isNxAtLeast(23, 3);
}
