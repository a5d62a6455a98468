export interface Random {
  /** A whole number from 0 up to `limit`. */
  below(limit: number): number;
  pick<T>(items: readonly T[]): T;
}

export interface SamplePerson {
  readonly id: number;
  readonly firstName: string;
  readonly lastName: string;
  readonly email: string;
  readonly gender: string;
  /** As 1990-12-31. */
  readonly dateOfBirth: string;
}

const STARTS =
  'Al Bel Cor Dar El Fen Gal Hal Is Jor Kel Lor Mar Nor Or Per Quin Ros Sel Tor Ul Val Wen Yar Zel'.split(
    ' ',
  );
const MIDDLES = ['', 'a', 'e', 'i', 'o', 'an', 'er', 'il'];
const FIRST_ENDS = 'na ra lia n s ric dor ne ven ty'.split(' ');
const LAST_ENDS = 'wick stead mont ford berg holm ridge worth dale ton sen court field ova ini ez'.split(' ');
const GENDERS = [...Array<string>(12).fill('Female'), ...Array<string>(12).fill('Male'), 'Nonbinary'];
const DAY_MS = 86_400_000;

/** The same numbers for the same seed, on every machine: a Lehmer generator. */
export function seededRandom(seed: number): Random {
  let state = seed;
  const below = (limit: number): number => {
    state = (state * 48_271) % 2_147_483_647;
    return Math.floor((state / 2_147_483_647) * limit);
  };
  return { below, pick: (items) => items[below(items.length)]! };
}

/** A person whose name is made of random syllables. The id makes the address unique. */
export function generatePerson(id: number, random: Random): SamplePerson {
  const name = (ends: readonly string[]): string =>
    random.pick(STARTS) + random.pick(MIDDLES) + random.pick(ends);
  const [firstName, lastName] = [name(FIRST_ENDS), name(LAST_ENDS)];
  return {
    id,
    firstName,
    lastName,
    email: `${firstName.charAt(0)}${lastName}${id.toString(36)}@example.com`.toLowerCase(),
    gender: random.pick(GENDERS),
    dateOfBirth: new Date(Date.UTC(1950, 0) + random.below(55 * 365) * DAY_MS).toISOString().slice(0, 10),
  };
}

/** 1990-12-31 as 12/31/1990. */
export function monthFirst(date: string): string {
  return date.replace(/(\d+)-(\d+)-(\d+)/, '$2/$3/$1');
}
