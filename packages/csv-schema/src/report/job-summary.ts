import { appendFileSync, statSync } from 'node:fs';

/** GitHub drops the whole summary of a step that writes more than 1 MiB. Tasks that run side by side need a margin. */
const MOST_BYTES = 900_000;
const CUT = '… The rest does not fit into the job summary. The log has it.\n\n';

export function hasSummary(): boolean {
  return Boolean(process.env.GITHUB_STEP_SUMMARY);
}

/** Appends as many of the Markdown blocks as fit. */
export function appendToSummary(blocks: readonly string[]): void {
  const file = process.env.GITHUB_STEP_SUMMARY;
  if (!file) return;
  let room = MOST_BYTES - (statSync(file, { throwIfNoEntry: false })?.size ?? 0);
  if (room <= 0) return;
  let text = '';
  for (const block of blocks.map((next) => `${next}\n\n`)) {
    room -= Buffer.byteLength(block);
    if (room < 0) break;
    text += block;
  }
  appendFileSync(file, room < 0 ? text + CUT : text);
}
