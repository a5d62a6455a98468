import type { Problem } from '../../diagnostics/diagnostic.js';
import { grouped } from '../../diagnostics/wording.js';
import { LIMITS } from '../limits.js';
import { conflictAt } from './conflicts.js';
import type { ScanFault } from './scan.js';
import type { Text } from '../text/text.js';

const QUOTING =
  'Close the quote or remove it. To keep it as text, double it and quote the cell: """like"" this".';

const DESCRIPTIONS = {
  'unclosed quote': { message: 'this quote is never closed', fix: QUOTING },
  'text after quote': { message: 'this quote is not closed at the end of its cell', fix: QUOTING },
  'long cell': {
    message: 'this cell is past the limit of 1 MiB',
    fix: 'Look for a stray quote or a wrong `separator`; keep large texts in files of their own.',
  },
  'many columns': {
    message: `this row is past the limit of ${grouped(LIMITS.columns)} columns`,
    fix: 'Delete the columns that are not needed, or look for missing line ends.',
  },
};

export function describeFault(text: Text, fault: ScanFault, at: number): Problem {
  if (fault === 'conflict marker') return conflictAt(text, at);
  return { ...DESCRIPTIONS[fault], location: text.locate(at) };
}
