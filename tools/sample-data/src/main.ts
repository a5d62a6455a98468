// Rewrites the CSV files of packages/data-countries and packages/data-people.
import { writeFileSync } from 'node:fs';
import { generatePerson, monthFirst, seededRandom } from './people.js';

const PEOPLE = 1000;
const WITHOUT_EMAIL = 40;
/** Codes that Intl names although they are unions, reservations or placeholders. */
const NOT_COUNTRIES = new Set('AC CP CQ DG EA EU EZ IC QO TA UN XA XB ZZ'.split(' '));
const HOMES = 'AR AU BR CA DE EG ES FR GB IN IT JP KE KR MX NA NG NL NO NZ PL PT SE US'.split(' ');

function writeCsv(path: string, rows: readonly (readonly (string | number)[])[]): void {
  const cell = (value: string | number): string =>
    String(value).includes(',') ? `"${value}"` : String(value);
  writeFileSync(
    new URL(`../../../packages/${path}`, import.meta.url),
    rows.map((row) => `${row.map(cell).join()}\n`).join(''),
  );
}

function countryRows(): string[][] {
  const names = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });
  const letters = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'.split('');
  return letters
    .flatMap((first) => letters.map((second) => first + second))
    .flatMap((code) => {
      const name = names.of(code);
      // A code that has been replaced resolves to its successor.
      const isCurrent = new Intl.Locale(`und-${code}`).region === code;
      return name && isCurrent && !NOT_COUNTRIES.has(code) ? [[code, name]] : [];
    });
}

function peopleRows(): (string | number)[][] {
  const random = seededRandom(2018);
  const rows = new Map<string, (string | number)[]>();
  while (rows.size < PEOPLE) {
    const { id, firstName, email, gender, dateOfBirth, ...person } = generatePerson(rows.size + 1, random);
    // Some accents, for the page's search to ignore.
    const lastName = person.lastName.replace(/ova$/, 'ová').replace(/^Or/, 'Ør');
    const row = [
      id,
      firstName,
      lastName,
      id % WITHOUT_EMAIL === 0 ? '' : email,
      gender,
      random.pick(HOMES),
      monthFirst(dateOfBirth),
    ];
    if (!rows.has(`${firstName} ${lastName}`)) rows.set(`${firstName} ${lastName}`, row);
  }
  return [...rows.values()];
}

writeCsv('data-countries/data/countries.csv', [['code', 'name'], ...countryRows()]);
writeCsv('data-people/data/people.csv', [
  ['id', 'first_name', 'last_name', 'email', 'gender', 'country', 'date_of_birth'],
  ...peopleRows(),
]);
