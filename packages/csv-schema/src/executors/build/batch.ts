import { messageOf } from '@csv-schema/core';
import type { ExecutorContext, Task, TaskGraph } from '@nx/devkit';
import { build } from '../../build/build.js';
import { stopBundler } from '../../config/bundle.js';
import { reportBuild } from '../../report/report.js';
import { runBuilds } from '../../run/builds.js';
import { toBuildOptions, toReportOptions, type BuildExecutorOptions } from './options.js';

interface TaskResult {
  readonly success: boolean;
  readonly terminalOutput: string;
  readonly status?: 'skipped';
}

interface TaskReport {
  readonly task: string;
  readonly result: TaskResult & { readonly startTime: number; readonly endTime: number };
}

/** Builds many libraries in one process, each after those it depends on, and each with its own result. */
export default async function* buildBatch(
  graph: TaskGraph,
  options: Readonly<Record<string, BuildExecutorOptions>>,
  _overrides: BuildExecutorOptions,
  context: ExecutorContext,
): AsyncGenerator<TaskReport> {
  const failed = new Set<string>();
  const outputs: string[] = [];
  const watchers: Promise<void>[] = [];
  for (const task of dependenciesFirst(graph)) {
    const own = options[task.id] ?? {};
    if (own.watch) {
      watchers.push(watch(task, own, context));
      continue;
    }
    const startTime = Date.now();
    const result: TaskResult = dependenciesOf(task, graph).some(({ id }) => failed.has(id))
      ? { success: false, status: 'skipped', terminalOutput: '' }
      : await buildOnce(task, own, context, outputs);
    outputs.push(...task.outputs);
    if (!result.success) failed.add(task.id);
    yield { task: task.id, result: { ...result, startTime, endTime: Date.now() } };
  }
  await Promise.all(watchers);
  await stopBundler();
}

async function buildOnce(
  task: Task,
  options: BuildExecutorOptions,
  context: ExecutorContext,
  earlierOutputs: readonly string[],
): Promise<TaskResult> {
  try {
    const result = await build(toBuildOptions(options, task.target, context, earlierOutputs));
    const { stdout, stderr } = reportBuild(result, toReportOptions(context), false);
    return { success: result.ok, terminalOutput: stderr + stdout };
  } catch (error) {
    return { success: false, terminalOutput: `${messageOf(error)}\n` };
  }
}

async function watch(task: Task, options: BuildExecutorOptions, context: ExecutorContext): Promise<void> {
  const builds = runBuilds(toBuildOptions(options, task.target, context), toReportOptions(context), true);
  // Each build prints its own report.
  for await (const _ of builds) continue;
}

function dependenciesOf(task: Task, graph: TaskGraph): Task[] {
  // Nx 24.1 lists edges; earlier versions list ids.
  const edges: readonly (string | { readonly id: string })[] = graph.dependencies[task.id] ?? [];
  return edges.flatMap((edge) => graph.tasks[typeof edge === 'string' ? edge : edge.id] ?? []);
}

function dependenciesFirst(graph: TaskGraph): Set<Task> {
  const ordered = new Set<Task>();
  const visit = (task: Task): void => {
    if (ordered.has(task)) return;
    dependenciesOf(task, graph).forEach(visit);
    ordered.add(task);
  };
  Object.values(graph.tasks).forEach(visit);
  return ordered;
}
