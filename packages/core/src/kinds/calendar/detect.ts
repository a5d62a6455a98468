import { literal, show } from '../../diagnostics/wording.js';
import type { ColumnNote } from '../kind.js';
import { sameMoment, type MomentParser } from './moment.js';
import { patternFor, STYLES } from './styles.js';

export type Detection =
  | { readonly parse: MomentParser; readonly format?: string; readonly warning?: ColumnNote }
  | { readonly refusal: ColumnNote };

/** The style in which most cells are written, provided that they settle the order of day and month. */
export function detectStyle(distinct: readonly string[]): Detection {
  if (distinct.every(STYLES.yearFirst)) return { parse: STYLES.yearFirst };
  const counts = Object.values(STYLES).map((parse) => ({ parse, count: distinct.filter(parse).length }));
  const { parse } = counts.reduce((best, next) => (next.count > best.count ? next : best));
  const { dayFirst, monthFirst } = STYLES;
  if (parse !== dayFirst && parse !== monthFirst) return { parse };

  const dayProof = distinct.find((text) => dayFirst(text) && !monthFirst(text));
  const monthProof = distinct.find((text) => monthFirst(text) && !dayFirst(text));
  if (dayProof !== undefined && monthProof !== undefined) {
    const [example, other] = parse === dayFirst ? [monthProof, dayProof] : [dayProof, monthProof];
    const reason = `and ${show(other)} put day and month in different orders`;
    const fix = `Write the whole column in one order. To list the cells that differ, set ${eitherFormat(example)}.`;
    return { refusal: { example, reason, fix } };
  }
  const example = dayProof ?? monthProof;
  if (example !== undefined) {
    const format = patternFor(example, parse === dayFirst ? 'dayFirst' : 'monthFirst');
    const reason = `is why this column is read ${parse === dayFirst ? 'day' : 'month'} first`;
    const fix = `Set \`format: ${literal(format)}\`, so that the order does not depend on the data.`;
    return { parse, format, warning: { example, reason, fix } };
  }
  const undecided = distinct.find((text) => {
    const [a, b] = [dayFirst(text), monthFirst(text)];
    return a && b && !sameMoment(a, b);
  });
  if (undecided === undefined) return { parse };
  const reason = 'could have the day or the month first, and no cell of the column settles it';
  return { refusal: { example: undecided, reason, fix: `Set ${eitherFormat(undecided)}.` } };
}

function eitherFormat(example: string): string {
  return `\`format: ${literal(patternFor(example, 'dayFirst'))}\` or \`format: ${literal(patternFor(example, 'monthFirst'))}\``;
}
