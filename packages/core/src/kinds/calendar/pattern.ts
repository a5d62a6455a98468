import type { DateTime } from 'luxon';
import { show } from '../../diagnostics/wording.js';
import { Invalid } from '../../values/value.js';
import { luxon } from './luxon.js';
import { MINUTE, type MomentParser } from './moment.js';
import { style } from './styles.js';

// A fixed locale and zone keep the result the same on every machine.
const SETTINGS = { locale: 'en-US', zone: 'utc', setZone: true };

/** Unicode tokens as Luxon spells them. */
const TOKENS = new Map<RegExp, string | undefined>([
  [/^(yy|M{1,4}|dd?|HH?|hh?|mm?|ss?|a|EEEE?)$/, undefined],
  [/^(y|yyyy|uuuu)$/, 'yyyy'],
  [/^L{3}$/, 'MMM'],
  [/^L{4}$/, 'MMMM'],
  [/^EE?$/, 'EEE'],
  [/^S+$/, 'u'],
]);
const OFFSET = /^(X{1,5}|x{1,5}|Z{1,5})$/;
/** Luxon has one token for `+01:00` and one for `+0100`, and none for `Z`. */
const OFFSET_SPELLINGS = ['ZZ', 'ZZZ', "'Z'"];
const NUMERIC = /^(y+|u+|MM?|dd?|HH?|hh?|mm?|ss?|S+)$/;
const PADDED = /^(MM|dd|HH|hh|mm|ss)$/;
const PLAIN_DATE = /^(yyyy|MM?|dd?)([-/.](yyyy|MM?|dd?)){2}$/;
const EXAMPLE =
  "yyyy is the year, MM the month, dd the day, HH:mm:ss the time. Put other letters in 'quotes'.";

/** A parser for a Unicode date pattern, or what is wrong with the pattern. */
export function compilePattern(pattern: string): MomentParser | Invalid {
  const parts = pattern.match(/'[^']*'|([a-zA-Z])\1*|[^]/g) ?? [];
  const fault = findFault(parts);
  if (fault) return new Invalid(fault, EXAMPLE);

  if (PLAIN_DATE.test(pattern) && new Set(pattern.match(/[yMd]/g)).size === 3) return plainDateParser(parts);

  const { DateTime: Luxon } = luxon();
  const hasOffset = parts.some((part) => OFFSET.test(part));
  // A quoted Z says UTC, whatever zone the field assumes for other values.
  const statesOffset = hasOffset || pattern.endsWith("Z'");
  const parsers = (hasOffset ? OFFSET_SPELLINGS : ['']).map((offset) => {
    const format = parts.map((part, at) => (OFFSET.test(part) ? offset : translate(parts, at))).join('');
    const parser = Luxon.buildFormatParser(format, SETTINGS);
    return (text: string) => Luxon.fromFormatParser(text, parser, SETTINGS);
  });
  return (text) => {
    for (const parser of parsers) {
      const parsed = tryParser(text, parser);
      if (!parsed?.isValid) continue;
      return {
        clock: parsed.toMillis() + parsed.offset * MINUTE,
        offset: statesOffset ? parsed.offset : undefined,
      };
    }
    return undefined;
  };
}

/** The commonest patterns, such as MM/dd/yyyy, read ten times faster than through Luxon. */
function plainDateParser(parts: readonly string[]): MomentParser {
  const groups: Record<string, string> = {
    y: '(?<year>\\d{4})',
    M: '(?<month>\\d\\d?)',
    d: '(?<day>\\d\\d?)',
  };
  return style(new RegExp(`^${parts.map((part) => groups[part.charAt(0)] ?? `[${part}]`).join('')}$`));
}

function tryParser(text: string, parser: (text: string) => DateTime): DateTime | undefined {
  try {
    return parser(text);
  } catch {
    // Luxon throws, rather than returns an invalid date, for some contradictions within a text.
    return undefined;
  }
}

function findFault(parts: readonly string[]): string | undefined {
  const has = (token: RegExp): boolean => parts.some((part) => token.test(part));
  const unknown = parts.find(
    (part) =>
      /^([a-z]|'$)/i.test(part) &&
      part !== 'T' &&
      ![...TOKENS.keys(), OFFSET].some((token) => token.test(part)),
  );
  if (unknown !== undefined) return `has the unknown token ${show(unknown)}`;
  if (!has(/^[yu]/)) return 'has no year';
  if (has(/^[dm]/) && !has(/^[ML]/)) return 'has no month (mm means minutes)';
  if (has(/^h/) !== has(/^a/))
    return 'needs both h and a for a 12-hour clock, or HH alone for a 24-hour clock';
  return undefined;
}

function translate(parts: readonly string[], at: number): string {
  const part = parts[at] ?? '';
  if (part === 'T') return "'T'";
  // Padding is optional between separators, but is all that divides two numbers that touch.
  const touchesNumber = [parts[at - 1], parts[at + 1]].some((next) => NUMERIC.test(next ?? ''));
  if (PADDED.test(part) && !touchesNumber) return part.charAt(0);
  return [...TOKENS].find(([token]) => token.test(part))?.[1] ?? part;
}
