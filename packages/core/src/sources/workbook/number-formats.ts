import { format, getFormatInfo } from 'numfmt';

export interface NumberFormat {
  readonly shows: 'general' | 'number' | 'percent' | 'date' | 'time';
  /** The text that a spreadsheet shows for a number. */
  show(value: number): string | undefined;
}

/** The formats that a workbook names by number alone. */
const BUILT_IN: Readonly<Record<number, string>> = {
  1: '0',
  2: '0.00',
  3: '#,##0',
  4: '#,##0.00',
  9: '0%',
  10: '0.00%',
  11: '0.00E+00',
  12: '# ?/?',
  13: '# ??/??',
  37: '#,##0 ;(#,##0)',
  38: '#,##0 ;(#,##0)',
  39: '#,##0.00;(#,##0.00)',
  40: '#,##0.00;(#,##0.00)',
  48: '##0.0E+0',
};
/** How these look depends on the reader's country. Those from 27 on are East Asian and Thai. */
const BUILT_IN_TIMES = /^(1[89]|2[01]|3[23]|4[5-7]|7[5689]|80)$/;
const BUILT_IN_DATES = /^(1[4-7]|22|2[7-9]|3[014-6]|5[0-8]|7[1-47]|81)$/;

const without = (shows: NumberFormat['shows']): NumberFormat => ({ shows, show: () => undefined });

export function numberFormat(code: string | number): NumberFormat {
  if (typeof code === 'number' && BUILT_IN_TIMES.test(String(code))) return without('time');
  if (typeof code === 'number' && BUILT_IN_DATES.test(String(code))) return without('date');
  const pattern = typeof code === 'number' ? BUILT_IN[code] : code;
  if (!pattern || /^(general|@)$/i.test(pattern)) return without('general');
  const shows = kindOf(pattern);
  return {
    shows,
    show: (value) => format(pattern, value, { throws: false, invalid: '', nbsp: false }) || undefined,
  };
}

function kindOf(pattern: string): NumberFormat['shows'] {
  const { type, isPercent, isDate } = getFormatInfo(pattern);
  if (type === 'time') return 'time';
  // numfmt does not know every country's letters, such as those for Japanese eras.
  const letters = pattern.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
  if (isDate || (type === 'error' && /[dy]/i.test(letters))) return 'date';
  return isPercent ? 'percent' : 'number';
}
