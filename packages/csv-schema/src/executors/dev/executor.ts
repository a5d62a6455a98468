import type { ExecutorContext } from '@nx/devkit';
import buildExecutor from '../build/executor.js';
import type { BuildExecutorOptions } from '../build/options.js';

export interface DevExecutorOptions {
  readonly buildTarget?: string;
}

/** Watches with the options of the build target, so that both write the same files. Never part of a batch. */
export default function devExecutor(
  { buildTarget = 'build' }: DevExecutorOptions,
  context: ExecutorContext,
): AsyncGenerator<{ success: boolean }> {
  const target = context.projectsConfigurations.projects[context.projectName ?? '']?.targets?.[buildTarget];
  if (!target)
    throw new Error(
      `${context.projectName} has no target "${buildTarget}". Set \`buildTarget\` to its csv-schema:build target.`,
    );
  const configuration =
    target.configurations?.[context.configurationName ?? target.defaultConfiguration ?? ''];
  const options: BuildExecutorOptions = { ...target.options, ...configuration, watch: true };
  return buildExecutor(options, { ...context, targetName: buildTarget });
}
