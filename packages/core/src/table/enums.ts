import { grouped, show, showList } from '../diagnostics/wording.js';
import { complainAt, type Context } from '../host/context.js';
import { compareText } from '../rules/compare.js';
import type { Draft, DraftColumn } from './draft.js';

const MOST_ENUM_VALUES = 10_000;
const MOST_WARNINGS = 10;

/** The values of an enum: those declared, or else those found. `isComplete` says that no row was lost. */
export function enumMembers(
  column: DraftColumn,
  isComplete: boolean,
  draft: Draft,
  context: Context,
): readonly string[] {
  const { field } = column;
  const values = field.kind === 'list' ? column.values.flat() : column.values;
  const complain = complainAt(context, field.site, `field ${field.name}`);
  const found = new Set(values);
  const declared = field.parser.enumeration?.declared;
  if (declared) {
    const unused =
      field.options.key && isComplete && !found.has(undefined)
        ? declared.filter((value) => !found.has(value))
        : [];
    if (unused.length > 0) {
      const fix = 'Add the rows, or remove the values: a lookup by a known key always finds its row.';
      complain('values', `this enum is the key, but there is no row for ${showList(unused)}`, fix);
    }
    return declared;
  }

  const members = [...found].filter((value) => typeof value === 'string');
  if (members.length > MOST_ENUM_VALUES) {
    const message = `its ${grouped(members.length)} distinct values are past an enum's limit of ${grouped(MOST_ENUM_VALUES)}`;
    complain(undefined, message, 'Use field.string.');
    return [];
  }
  let warnings = 0;
  const spellings = new Map<string, string>();
  for (const member of members) {
    const other = spellings.get(member.toLowerCase());
    spellings.set(member.toLowerCase(), member);
    if (other === undefined || warnings++ >= MOST_WARNINGS) continue;
    const reason = `and ${show(other)} differ only in letter case, and are two values`;
    const fix = 'If they are one, declare its spelling in `values`.';
    const row = column.values.findIndex((value) => [value].flat().includes(member));
    context.problems.warning(draft.problem(row, field, member, reason, fix));
  }
  return members.toSorted(compareText);
}
