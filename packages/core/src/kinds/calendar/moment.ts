/** A date and time as written. */
export interface Moment {
  /** The clock reading, as milliseconds since 1970 on a clock in UTC. */
  readonly clock: number;
  /** Minutes ahead of UTC, if the text says so. */
  readonly offset: number | undefined;
}

export type MomentParser = (text: string) => Moment | undefined;

export const MONTHS: readonly string[] =
  'january february march april may june july august september october november december'.split(' ');

export const MINUTE = 60_000;
export const DAY = 24 * 60 * MINUTE;

/** The start of a day, or `undefined` where `Date` would roll 30 February over into March. */
export function startOfDay(year: number, month: number, day: number): number | undefined {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() : undefined;
}

/** `half` is the am or pm of a 12-hour clock. */
export function hourOfDay(hour: string, half: string | undefined): number {
  if (!half) return Number(hour);
  return (Number(hour) % 12) + (/^p/i.test(half) ? 12 : 0);
}

/** Since midnight. Digits past the milliseconds are cut. */
export function millisecondsOf(hours: number, minute: string, second: string, fraction: string): number {
  const milliseconds = Number(second) * 1000 + Number(fraction.slice(0, 3).padEnd(3, '0'));
  return (hours * 60 + Number(minute)) * MINUTE + milliseconds;
}

export function sameMoment(a: Moment, b: Moment): boolean {
  return a.clock === b.clock && a.offset === b.offset;
}
