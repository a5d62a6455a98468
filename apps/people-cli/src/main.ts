import { countries } from 'data-countries';
import { people, type Person } from 'data-people';

function describe(person: Person | undefined): string {
  if (!person) return 'nobody';
  // `country` refers to an enum key, so this lookup cannot miss, and its type says so.
  const { name } = countries.byCode(person.country);
  return `${person.identifier} <${person.email ?? 'no email'}>, ${name}, born ${person.dateOfBirth}`;
}

function lookUp(query: string): Person | undefined {
  return /^\d+$/.test(query)
    ? people.byId(Number(query))
    : (people.byEmail(query) ?? people.byIdentifier(query));
}

function printTour(): void {
  const email = people.byId(2)?.email ?? null;
  console.log(`people.count: ${people.count}`);
  console.log(`people.byId(1): ${describe(people.byId(1))}`);
  console.log(`people.byEmail('${email}'): ${describe(people.byEmail(email))}`);
  console.log(`people.filterByCountry('IT'): ${people.filterByCountry('IT').length} people`);
  console.log(`people.ceilByDateOfBirth('2000-01-01'): ${describe(people.ceilByDateOfBirth('2000-01-01'))}`);
}

const queries = process.argv.slice(2);
if (queries.length === 0) printTour();
for (const query of queries) {
  const person = lookUp(query);
  console.log(`${query}: ${describe(person)}`);
  if (!person) process.exitCode = 1;
}
