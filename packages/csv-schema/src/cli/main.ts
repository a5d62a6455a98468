import { runBuilds } from '../run/builds.js';
import { compilerVersion } from '../compiler.js';
import { parseArguments, USAGE } from './arguments.js';

/** Runs the command line, and gives its exit code. */
export async function main(args: string[]): Promise<number> {
  const request = parseArguments(args);
  if (request.action === 'refuse') {
    console.error(`${request.reason.trim()}\n\n${USAGE}`);
    return 2;
  }
  if (request.action !== 'run') {
    console.log(request.action === 'help' ? USAGE : compilerVersion());
    return 0;
  }
  const { options, reporter, watch } = request;
  let ok = false;
  for await (ok of runBuilds({ ...options, env: process.env }, { reporter, cwd: process.cwd() }, watch));
  return ok ? 0 : 1;
}
