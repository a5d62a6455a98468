import { warmUp } from '../sandbox/workers.js';

// First of all, so that the worker loads while this thread does.
warmUp();
const { main } = await import('./main.js');
process.exitCode = await main(process.argv.slice(2));
