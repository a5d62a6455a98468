import { PLUGIN } from '../nx/names.js';

export const name: string = PLUGIN;
export { createDependencies } from './create-dependencies.js';
export { createNodes } from './create-nodes.js';
export { preTasksExecution } from './pre-tasks.js';
