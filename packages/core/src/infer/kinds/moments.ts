import { show } from '../../diagnostics/wording.js';
import { detectStyle } from '../../kinds/calendar/detect.js';
import { patternFor } from '../../kinds/calendar/styles.js';
import type { DecimalPoint } from '../../values/cell.js';
import type { InferredKind } from '../inferred.js';

const DATE_NAME = /date|datum|day|since|until|valid|born|birth|start|begin|end|expir|^(from|to)$/i;

export function asDate(values: readonly string[], decimalPoint: DecimalPoint): InferredKind[] {
  if (!values.every((text) => /\d{4}/.test(text) && /\D/.test(text))) return [];
  const detection = detectStyle(values);
  const example = 'refusal' in detection ? detection.refusal.example : '';
  // Those who separate cells with commas also tend to write the month first.
  const order = decimalPoint !== 'unknown' && example.includes('/') ? 'monthFirst' : 'dayFirst';
  const format = 'refusal' in detection ? patternFor(example, order) : detection.format;
  const options: InferredKind['options'] = format === undefined ? {} : { format };
  const guesses = example
    ? [`${show(example)} is read with the ${order === 'dayFirst' ? 'day' : 'month'} first; check \`format\`.`]
    : [];
  if (!values.some((text) => text.includes(':'))) return [{ kind: 'date', options, guesses }];
  const lacksOffset = values.some((text) => !/(Z|UTC|GMT|:\d\d(\.\d+)? ?[-+]\d\d(:?\d\d)?)$/i.test(text));
  const zone = lacksOffset
    ? ['times without an offset are taken as UTC; if they are local, set `timeZone`.']
    : [];
  return [{ kind: 'dateTime', options, guesses: [...guesses, ...zone] }];
}

/** Eight digits are a date only under a header that says so. */
export function asPackedDate(values: readonly string[], name: string): InferredKind[] {
  if (!DATE_NAME.test(name) || !values.every((text) => /^(1[89]|2\d|99)\d{6}$/.test(text))) return [];
  return [
    {
      kind: 'date',
      options: { format: 'yyyyMMdd' },
      guesses: [`${show(values[0])} is a date, not a number.`],
    },
  ];
}

export function asTime(values: readonly string[]): InferredKind[] {
  if (!values.every((text) => /^\d\d?:\d\d(:\d\d)?(\s?[ap]\.?m\.?)?$/i.test(text))) return [];
  const doubtful = values.find((text) => /^\d:\d\d$/.test(text));
  const guesses = doubtful ? [`${show(doubtful)} is a time of day, in hours and minutes.`] : [];
  const late = values.find((text) => /^\d\d:\d\d:\d\d$/.test(text) && text > '24:00:00');
  if (late === undefined) return [{ kind: 'time', options: {}, guesses }];
  return [
    { kind: 'time', options: { max: '47:59:59' }, guesses: [`${show(late)} is a time on the next day.`] },
  ];
}
