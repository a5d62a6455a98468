import fs from 'node:fs';
import nodeModule from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Secrets } from '@csv-schema/core';
import { isInstalled } from '../paths.js';

export type Environment = Readonly<Record<string, string | undefined>>;

/** Stands for every variable, once a config has listed them. */
export const ALL_VARIABLES = '*';

type Note = (path: string, options: unknown) => void;

/** Supplies a config's own code with Node modules that note what it reads, so that Nx can hash that too. */
export class Tracker {
  readonly files = new Set<string>();
  /** Paths that were only tested for existence. */
  readonly probes = new Set<string>();
  /** Folder → whether it was listed recursively. */
  readonly listings = new Map<string, boolean>();
  readonly variables = new Set<string>();
  readonly secrets = new Secrets();

  constructor(private readonly env: Environment) {}

  modules(): Record<string, unknown> {
    const promises = this.#watched(fs.promises);
    return {
      fs: { ...this.#watched(fs), promises },
      'fs/promises': promises,
      module: { ...nodeModule, createRequire: (from: string | URL) => this.requireFrom(from) },
      process: this.#process(),
    };
  }

  requireFrom(from: string | URL): NodeJS.Require {
    const require = nodeModule.createRequire(from);
    return new Proxy(require, {
      apply: (_target, _self, [id]) => {
        const file = require.resolve(id);
        if (!nodeModule.isBuiltin(file) && !isInstalled(file)) {
          this.files.add(file);
          delete require.cache[file];
        }
        return require(id);
      },
    });
  }

  #watched(functions: object): Record<string, unknown> {
    const notes: [RegExp, Note][] = [
      [/^(readFile(Sync)?|createReadStream)$/, (path) => this.files.add(path)],
      [
        /^open(Sync)?$/,
        (path, flags) => (typeof flags !== 'string' || flags === 'r') && this.files.add(path),
      ],
      [/^(exists|l?stat|access)(Sync)?$/, (path) => this.probes.add(path)],
      [
        /^(read|open)dir(Sync)?$/,
        (path, options) =>
          this.listings.set(path, this.listings.get(path) || Object(options).recursive === true),
      ],
    ];
    const entries = Object.entries(functions).map(([name, original]) => {
      const note = notes.find(([names]) => names.test(name))?.[1];
      const apply = (
        target: (...values: unknown[]) => unknown,
        self: unknown,
        values: unknown[],
      ): unknown => {
        const [path, options] = values;
        if (typeof path === 'string' || path instanceof URL)
          note?.(path instanceof URL ? fileURLToPath(path) : resolve(path), options);
        return target.apply(self, values);
      };
      return [name, note ? new Proxy(original, { apply }) : original];
    });
    return Object.fromEntries(entries);
  }

  #process(): NodeJS.Process {
    const note = (name: string | symbol): void => {
      if (typeof name !== 'string') return;
      this.variables.add(name);
      if (!this.variables.has(ALL_VARIABLES)) this.secrets.add(this.env[name]);
    };
    const env = new Proxy(
      { ...this.env },
      {
        get: (target, name) => (note(name), Reflect.get(target, name)),
        has: (target, name) => (note(name), name in target),
        getOwnPropertyDescriptor: (target, name) => (
          note(name),
          Reflect.getOwnPropertyDescriptor(target, name)
        ),
        ownKeys: (target) => (note(ALL_VARIABLES), Reflect.ownKeys(target)),
      },
    );
    return new Proxy(process, {
      get: (target, name) =>
        name === 'env' ? env : name === 'exit' ? refuseExit : Reflect.get(target, name),
    });
  }
}

/** An exit would take the project graph, or a whole batch of builds, with it. */
function refuseExit(): never {
  throw new Error('a config cannot call process.exit; throw an error instead');
}
