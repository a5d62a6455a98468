import type { BuildResult } from '../build/build.js';
import { isInside, realPath } from '../paths.js';
import { githubAnnotations } from './github.js';
import { jsonReport } from './json.js';
import { prettyFindings, prettySummary } from './pretty.js';

export const REPORTERS = ['pretty', 'json', 'github'] as const;
export type Reporter = (typeof REPORTERS)[number];

export interface ReportOptions {
  readonly reporter: Reporter;
  /** Paths are shown relative to this. */
  readonly cwd: string;
}

export function renderReport(
  result: BuildResult,
  options: ReportOptions,
  colour: boolean,
): { stdout: string; stderr: string } {
  const cwd = realPath(options.cwd);
  if (options.reporter === 'json') return { stdout: jsonReport(result, cwd), stderr: '' };
  const annotations = options.reporter === 'github' ? githubAnnotations(result, repositoryRoot(cwd)) : '';
  const findings = prettyFindings(result, { cwd, colour });
  const summary = prettySummary(result, { cwd, colour });
  return result.ok
    ? { stdout: annotations + summary, stderr: findings }
    : { stdout: annotations, stderr: findings + summary };
}

export function printReport(result: BuildResult, options: ReportOptions): void {
  const { stdout, stderr } = process;
  const colour = stdout.isTTY && stderr.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  const report = renderReport(result, options, colour === true);
  stderr.write(report.stderr);
  stdout.write(report.stdout);
}

function repositoryRoot(cwd: string): string {
  const checkout = process.env.GITHUB_WORKSPACE && realPath(process.env.GITHUB_WORKSPACE);
  return checkout && isInside(checkout, cwd) ? checkout : cwd;
}
