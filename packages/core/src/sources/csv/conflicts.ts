import type { Problem } from '../../diagnostics/diagnostic.js';
import { CR, LF, type Text } from '../text/text.js';

/** A whole conflict, wherever it stands: git does not stop at quotes. */
export function mergeConflict(text: Text): Problem | undefined {
  const opening = findMarker(text, '<<<<<<<', 0);
  const middle = opening === undefined ? undefined : findMarker(text, '=======', opening);
  if (opening === undefined || middle === undefined) return undefined;
  return findMarker(text, '>>>>>>>', middle) === undefined ? undefined : conflictAt(text, opening);
}

/** Whether the row at `start` is a marker that an unfinished merge left. */
export function isConflictMarker(bytes: Buffer, start: number): boolean {
  const first = bytes[start] ?? 0;
  if (first < 0x3c || first > 0x3e) return false;
  return /^((<{7}|>{7})([ \r\n]|$)|={7}([\r\n]|$))/.test(bytes.toString('latin1', start, start + 8));
}

export function conflictAt(text: Text, start: number): Problem {
  return {
    message: 'the file has merge conflict markers',
    fix: 'Resolve the conflict: keep the right rows, and delete the marker lines.',
    location: text.locate(start),
  };
}

function findMarker(text: Text, marker: string, from: number): number | undefined {
  const { bytes } = text;
  for (let at = bytes.indexOf(marker, from); at >= 0; at = bytes.indexOf(marker, text.nextLine(at))) {
    if ((at === 0 || bytes[at - 1] === LF || bytes[at - 1] === CR) && isConflictMarker(bytes, at)) return at;
  }
  return undefined;
}
