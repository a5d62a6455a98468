import { readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';

/** A relative path with forward slashes on every system, as Nx and GitHub want it. */
export function portableRelative(from: string, to: string): string {
  return relative(from, to).split(sep).join('/');
}

/** Whether `path` is `directory` or lies below it. */
export function isInside(directory: string, path: string): boolean {
  const route = relative(directory, path);
  return route !== '..' && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

/** `directory`, its parent, and so on up to the root. */
export function ancestorsOf(directory: string): string[] {
  const parent = dirname(directory);
  return parent === directory ? [directory] : [directory, ...ancestorsOf(parent)];
}

/** The path without links, also when its last parts do not exist. */
export function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}

export function isInstalled(path: string): boolean {
  return path.split(/[\\/]/).includes('node_modules');
}

/** The symbolic links that are followed on the way to any of the paths. */
export function linksTo(paths: readonly string[]): string[] {
  const steps = new Set(paths.flatMap(ancestorsOf));
  const links = new Set<string>();
  for (const step of steps) {
    const target = targetOf(step);
    if (target === undefined) continue;
    const folder = realPath(dirname(step));
    links.add(join(folder, basename(step)));
    for (const further of ancestorsOf(resolve(folder, target))) steps.add(further);
  }
  return [...links];
}

function targetOf(path: string): string | undefined {
  try {
    return readlinkSync(path);
  } catch {
    return undefined;
  }
}
