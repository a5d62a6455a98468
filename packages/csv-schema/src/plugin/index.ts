export const name = 'csv-schema/plugin';
export { createDependencies } from './create-dependencies.js';
export { createNodes } from './create-nodes.js';
