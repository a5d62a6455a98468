import { runtimeSources, type RuntimeSource } from '#runtime-sources';
import { asciiOnly, concatenate, PURE } from './syntax.js';

/** Notes which parts of src/runtime a module calls, so that it embeds no others. */
export class Runtime {
  readonly #used = new Set<RuntimeSource>();

  use(name: string): string {
    const source = runtimeSources.find(({ provides }) => provides.includes(name));
    if (!source) throw new Error(`The runtime has no ${name}`);
    source.needs.forEach((needed) => this.use(needed));
    this.#used.add(source);
    return name;
  }

  /** A call that a bundler may drop. Arguments that are `undefined` are left out. */
  call(name: string, ...parameters: (string | number | boolean | undefined)[]): string {
    const given = parameters.filter((parameter) => parameter !== undefined).map(String);
    return `${PURE} ${this.use(name)}(${concatenate(given, ', ')})`;
  }

  code(): string {
    return [...this.#used].map(({ code }) => `${asciiOnly(code)}\n`).join('');
  }
}
