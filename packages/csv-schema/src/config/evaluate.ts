import { randomUUID } from 'node:crypto';
import { messageOf, type Problem } from '@csv-schema/core';
import * as builders from '@csv-schema/core/schema';
import type { Bundle } from './bundle.js';
import { BUNDLE_URL, Locator } from './locator.js';
import { SUPPLIED } from './resolver.js';
import type { Tracker } from './tracker.js';

export interface Config {
  readonly exports: Readonly<Record<string, unknown>>;
  readonly locator: Locator;
}

/** A builder is traced back to its config through the stack, which helpers can make deep. */
const STACK_DEPTH = 50;
let usualDepth = Error.stackTraceLimit;
let running = 0;

/** Runs a bundled config. */
export async function evaluateConfig(bundle: Bundle, tracker: Tracker): Promise<Config | readonly Problem[]> {
  if (bundle.problems.length > 0) return bundle.problems;
  const locator = new Locator(bundle, 1);
  // The key also makes each URL new, so that the module cache never answers.
  const key = `csv-schema:${randomUUID()}`;
  Reflect.set(globalThis, key, {
    ...tracker.modules(),
    builders,
    require: tracker.requireFrom(bundle.configFile),
  });
  const prelude = `const ${SUPPLIED} = globalThis['${key}'], require = ${SUPPLIED}.require;`;
  const code = `${prelude}\n${bundle.code}\n//# sourceURL=${BUNDLE_URL}`;
  if (running++ === 0) [usualDepth, Error.stackTraceLimit] = [Error.stackTraceLimit, STACK_DEPTH];
  try {
    return {
      exports: { ...(await import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`)) },
      locator,
    };
  } catch (error) {
    const message = tracker.secrets
      .hide(messageOf(error))
      .replace(/data:text\/javascript;base64,[\w+/=]+/g, 'the config');
    const location = locator.locate(error ?? null) ?? { file: bundle.configFile };
    return [{ message: `the config threw: ${message}`, fix: 'Correct the config.', location }];
  } finally {
    Reflect.deleteProperty(globalThis, key);
    if (--running === 0) Error.stackTraceLimit = usualDepth;
  }
}
