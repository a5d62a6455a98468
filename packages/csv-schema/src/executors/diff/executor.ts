import type { ExecutorContext } from '@nx/devkit';
import { stopBundler } from '../../config/bundle.js';
import { runDiff, type DiffRequest } from '../../run/diff.js';
import { optionsOfTarget, toBuildOptions, toReportOptions } from '../build/options.js';

export interface DiffExecutorOptions extends Partial<Pick<DiffRequest, 'base' | 'reporter' | 'failOn'>> {
  readonly buildTarget?: string;
}

export default async function diffExecutor(
  options: DiffExecutorOptions,
  context: ExecutorContext,
): Promise<{ success: boolean }> {
  const { buildTarget = 'build', base, failOn, reporter = toReportOptions(context).reporter } = options;
  const task = {
    project: context.projectName ?? '',
    target: buildTarget,
    configuration: context.configurationName,
  };
  const { directory, configFile, env } = toBuildOptions(optionsOfTarget(buildTarget, context), task, context);
  const code = await runDiff({ directory, configFile, env, base, failOn, reporter }, context.root);
  await stopBundler();
  return { success: code === 0 };
}
