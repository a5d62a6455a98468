import { expect, it } from 'vitest';
import { progressLine } from './progress.js';

function writtenBy(isTTY, times) {
  const written = [];
  let now = 0;
  const line = progressLine({ isTTY, write: (text) => written.push(text) }, () => now);
  for (now of times) line.update({ table: 'people', done: now / 2000 });
  line.clear();
  return written;
}

it('shows a long build on a terminal, and clears its line', () => {
  expect(writtenBy(true, [0, 1000, 2000])).toEqual([
    '\r\x1b[Kpeople: reading, 50%',
    '\r\x1b[Kpeople: checking',
    '\r\x1b[K',
  ]);
});

it('is silent for a short build, and in a pipe', () => {
  expect([writtenBy(true, [0, 100]), writtenBy(false, [0, 1000])]).toEqual([[], []]);
});
