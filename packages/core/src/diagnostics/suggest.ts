import { distance } from 'fastest-levenshtein';
import { show } from './wording.js';

const LONGEST_COMPARED = 100;

/** The candidate that `text` most plausibly misspells, if any is close. */
export function nearest(text: string, candidates: Iterable<string>): string | undefined {
  if (text.length > LONGEST_COMPARED) return undefined;
  const wanted = text.toLowerCase();
  let best: string | undefined;
  let limit = Math.max(wanted.length > 3 ? 2 : 1, Math.floor(wanted.length / 3));
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - wanted.length) > limit) continue;
    const edits = distance(wanted, candidate.toLowerCase());
    if (edits > limit) continue;
    if (edits === 0) return candidate;
    best = candidate;
    limit = edits - 1;
  }
  return best;
}

/** The opening of a fix, or nothing when no candidate is close. */
export function didYouMean(text: string, candidates: Iterable<string>): string {
  const match = nearest(text, candidates);
  return match === undefined ? '' : `Did you mean ${show(match)}? `;
}
