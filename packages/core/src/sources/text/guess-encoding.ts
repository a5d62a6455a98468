import { analyse } from 'chardet';
import { canonicalName, decodeStrictly } from './encodings.js';

const SAMPLE_BYTES = 1 << 16;
const WESTERN = 'windows-1252';
const CENTRAL = 'windows-1250';
/** Below either of these the detector is guessing, and the most common code page is the better bet. */
const CONFIDENT = 60;
const ENOUGH_BYTES = 200;
/** What a wrong Latin code page makes of text: controls, loose accents, and signs or capitals within words. */
const GARBLED = /[\x80-\x9f\xa8\xaf\xb8\u02c7-\u02dd]|[£¥³¹¼¾±¶¦¯¬]\p{L}|\p{Ll}(?![A-Z])\p{Lu}/gu;

/** The same for other scripts: half-width kana, private use, signs, and capitals within words. */
const GARBLED_SCRIPT = /[\x80-\xbf\xd7\xf7\u2500-\u25ff\ue000-\uf8ff\uff61-\uff9f]|\p{Ll}\p{Lu}/gu;
/** A detector needs more text than a small table has. These are the commonest characters of each encoding. */
const COMMON_CHARACTERS: readonly (readonly [string, RegExp])[] = [
  ['gbk', /[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]/g],
  ['euc-kr', /[\xa1\xb0-\xc8][\xa1-\xfe]/g],
  ['big5', /[\xa1-\xc6][\x40-\x7e\xa1-\xfe]/g],
  ['shift_jis', /[\x81-\x83\x88-\x98][\x40-\xfc]/g],
  ['windows-1251', /[\xa8\xb8\xc0-\xff]/g],
];
const MOST_GUESSES = 4;

/** Whether more of the file's non-ASCII text is valid UTF-8 than is not. */
export function hasUtf8Letters(bytes: Buffer): boolean {
  const text = sampleOf(bytes).toString();
  return countOf(/[\x80-\ufffc]/g, text) >= countOf(/\ufffd/g, text);
}

/** Legacy encodings that can decode the bytes, the likeliest first. */
export function likelyEncodings(bytes: Buffer): string[] {
  const sample = sampleOf(bytes);
  const guesses = analyse(sample).flatMap(({ name, confidence }) => {
    const encoding = canonicalName(name);
    return encoding && !encoding.startsWith('utf-') ? [{ encoding, confidence }] : [];
  });
  const ranked = guesses.map(({ encoding }) => encoding);
  const confident = guesses
    .filter(({ confidence }) => confidence >= CONFIDENT && sample.length >= ENOUGH_BYTES)
    .map(({ encoding }) => encoding);
  // Latin text has most of its accented letters one by one, between plain ones.
  const looksLatin = !/[\x80-\xff]{3}/.test(sample.toString('latin1'));
  const fitting = COMMON_CHARACTERS.filter(
    ([, common]) => !/[\x80-\xff]/.test(sample.toString('latin1').replace(common, '')),
  )
    .map(([encoding]) => encoding)
    // Korean also fits the ranges of Chinese, but the reverse is rare.
    .toSorted((a, b) => Number(b === 'euc-kr') - Number(a === 'euc-kr'));
  const unsure = looksLatin ? [WESTERN, CENTRAL, ...fitting, ...ranked] : [...fitting, ...ranked, WESTERN];
  const readings = [...new Set([...confident, ...unsure])].flatMap((encoding) => {
    const text = decodeStrictly(sample, encoding);
    return text === undefined ? [] : [{ encoding, isGarbled: looksGarbled(text, looksLatin) }];
  });
  return readings
    .toSorted((a, b) => Number(a.isGarbled) - Number(b.isGarbled))
    .map(({ encoding }) => encoding)
    .slice(0, MOST_GUESSES);
}

function looksGarbled(text: string, isLatin: boolean): boolean {
  return 20 * countOf(isLatin ? GARBLED : GARBLED_SCRIPT, text) > countOf(/[\x80-\uffff]/g, text);
}

function countOf(pattern: RegExp, text: string): number {
  return text.match(pattern)?.length ?? 0;
}

/** The first cells that are not ASCII. Among all the digits and headers, a detector would not notice them. */
function sampleOf(bytes: Buffer): Buffer {
  let first = 0;
  while (first < bytes.length && bytes[first]! < 0x80) first++;
  const cells = bytes.toString('latin1', Math.max(0, first - 100), first + SAMPLE_BYTES).split(/[,;"\t\r\n]/);
  // The last may be cut in the middle of a character.
  if (first + SAMPLE_BYTES < bytes.length && cells.length > 1) cells.pop();
  return Buffer.from(`${cells.filter((cell) => /[\x80-\xff]/.test(cell)).join(' ')} `, 'latin1');
}
