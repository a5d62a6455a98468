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

export function sameMoment(a: Moment, b: Moment): boolean {
  return a.clock === b.clock && a.offset === b.offset;
}
