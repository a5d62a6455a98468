import { people, type Person } from 'data-people';

/** The form's values. An empty one does not filter. */
export interface Query {
  readonly name: string;
  readonly email: string;
  readonly country: string;
  readonly gender: string;
  readonly from: string;
  readonly until: string;
}

/** Asks one index for each filled part of the query, and keeps the people whom all of them found. */
export function search({ name, email, country, gender, from, until }: Query): readonly Person[] {
  const found: (readonly Person[])[] = [];
  if (name) found.push([...new Set([...people.searchByIdentifier(name), ...people.searchByLastName(name)])]);
  if (email) found.push([people.byEmail(email) ?? []].flat());
  if (from || until) found.push(people.rangeByDateOfBirth(from || undefined, until || undefined));
  if (people.isCountry(country)) found.push(people.filterByCountry(country));
  if (people.isGender(gender)) found.push(people.filterByGender(gender));

  const [first = people.getAll(), ...others] = found;
  // A row exists once, so results can be compared by identity.
  const sets = others.map((rows) => new Set(rows));
  return first.filter((person) => sets.every((set) => set.has(person)));
}
