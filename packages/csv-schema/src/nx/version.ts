import { createRequire } from 'node:module';

const OLDEST_MAJOR = 22;

function nxVersion(): string {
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

export function requireSupportedNx(): void {
  if (isNxAtLeast(OLDEST_MAJOR)) return;
  throw new Error(
    `csv-schema needs Nx ${OLDEST_MAJOR} or later, and this is Nx ${nxVersion()}. ` +
      'Upgrade with `nx migrate latest`, or build without Nx: `csv-schema build`.',
  );
}
