import type { Progress } from '@csv-schema/core';

/** A build that ends sooner than this shows none. */
const DELAY_MS = 500;
const CLEAR_LINE = '\r\x1b[K';

export interface ProgressLine {
  update(progress: Progress): void;
  clear(): void;
}

/** One line that is redrawn while a long build runs. Anywhere but on a terminal it stays silent. */
export function progressLine(
  stream: Pick<NodeJS.WriteStream, 'isTTY' | 'write'>,
  now: () => number = Date.now,
): ProgressLine {
  let started: number | undefined;
  let shown = false;
  return {
    update({ table, done }) {
      started ??= now();
      if (!stream.isTTY || now() - started < DELAY_MS) return;
      stream.write(`${CLEAR_LINE}${table}: ${done < 1 ? `reading, ${Math.floor(done * 100)}%` : 'checking'}`);
      shown = true;
    },
    clear() {
      if (shown) stream.write(CLEAR_LINE);
      started = undefined;
      shown = false;
    },
  };
}
