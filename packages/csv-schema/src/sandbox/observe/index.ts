import type { Secrets } from '@csv-schema/core';
import type { Job } from '../job.js';
import { observeFiles } from './files.js';
import { observeMachine } from './machine.js';
import { observeModules } from './modules.js';
import { Notes } from './notes.js';
import { observeUnhashable } from './unhashable.js';
import { observeVariables } from './variables.js';

/** Changes Node's own modules in this thread, for good, so that they note every read, whoever makes it. */
export function observe({ bundle, env, goal }: Job, secrets: Secrets): Notes {
  const notes = new Notes();
  if (goal === 'load' || goal === 'observe') {
    // Nx hashes what is printed for a fingerprint, and a graph is no place for it.
    for (const stream of [process.stdout, process.stderr]) stream.write = () => true;
  }
  observeModules(bundle, notes);
  observeVariables(env, notes, secrets);
  observeFiles(bundle, notes);
  observeMachine(bundle, notes);
  observeUnhashable(notes);
  return notes;
}
