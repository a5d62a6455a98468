import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { didYouMean, messageOf, show } from '@csv-schema/core';
import type { BuildOptions } from '../build/build.js';
import { parseFormats } from '../build/formats.js';
import { REPORTERS, type Reporter } from '../report/report.js';

export const USAGE = `Usage: csv-schema <command> [dir] [options]

Commands:
  build   Compile the config in dir (default: the current folder) into a library
  check   Report the same problems, and write nothing

Options:
  --out <folder>     Where to write (default: dist, beside the config)
  --formats <list>   Any of esm, cjs and js, with commas (default: esm)
  --watch            Run again whenever an input changes
  --reporter <name>  pretty, json or github (default: pretty)
  --help, --version

Exit codes: 0 success, 1 bad data or config, 2 bad usage
`;

const COMMANDS = ['build', 'check'];
const OPTIONS = {
  out: { type: 'string' },
  formats: { type: 'string', multiple: true },
  watch: { type: 'boolean', short: 'w' },
  reporter: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

export type Request =
  | { readonly action: 'help' | 'version' }
  | { readonly action: 'refuse'; readonly reason: string }
  | {
      readonly action: 'run';
      readonly options: Omit<BuildOptions, 'env'>;
      readonly reporter: Reporter;
      readonly watch: boolean;
    };

const refuse = (reason: string): Request => ({ action: 'refuse', reason });

export function parseArguments(args: string[]): Request {
  const { tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  const unknown = tokens
    .filter((token) => token.kind === 'option')
    .find(({ name }) => !Object.hasOwn(OPTIONS, name));
  if (unknown) {
    const names = Object.keys(OPTIONS).map((name) => `--${name}`);
    return refuse(`Unknown option ${unknown.rawName}. ${didYouMean(unknown.rawName, names)}`);
  }
  try {
    return interpret(args);
  } catch (error) {
    return refuse(messageOf(error));
  }
}

function interpret(args: string[]): Request {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const [command, target = '.', extra] = positionals;
  if (values.help || command === 'help') return { action: 'help' };
  if (values.version) return { action: 'version' };
  if (command === undefined) return refuse('Name a command: build or check.');
  if (!COMMANDS.includes(command))
    return refuse(`Unknown command ${show(command)}. ${didYouMean(command, COMMANDS)}`);
  if (extra !== undefined) return refuse(`One library at a time: ${show(extra)} is one too many.`);
  const formats = parseFormats(values.formats);
  if (!formats) return refuse(`--formats takes esm, cjs and js, not ${show(values.formats?.join())}.`);
  const reporter = REPORTERS.find((name) => name === (values.reporter ?? 'pretty'));
  if (!reporter) return refuse(`--reporter must be pretty, json or github, not ${show(values.reporter)}.`);
  if (values.out === '') return refuse('--out needs a folder.');

  const path = resolve(target);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return refuse(`There is no folder ${show(target)}.`);
  if (stats.isFile() && !/\.[cm]?[jt]s$/.test(path))
    return refuse(`${show(target)} is neither a folder nor a config.`);
  const library = stats.isFile() ? { directory: dirname(path), configFile: path } : { directory: path };
  const options = {
    ...library,
    outputPath: values.out && resolve(values.out),
    formats,
    checkOnly: command === 'check',
  };
  return { action: 'run', options, reporter, watch: values.watch === true };
}
