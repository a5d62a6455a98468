import { countries } from 'data-countries';
import { homeCountries, people, type Person } from 'data-people';
import { search } from './search.js';

const PAGE = 50;
const birthDate = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeZone: 'UTC' });

function element<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`The page has no ${type.name} #${id}`);
  return found;
}

const form = element('filters', HTMLFormElement);
const name = element('name', HTMLInputElement);
const email = element('email', HTMLInputElement);
const country = element('country', HTMLSelectElement);
const gender = element('gender', HTMLSelectElement);
const from = element('from', HTMLInputElement);
const until = element('until', HTMLInputElement);
const more = element('more', HTMLButtonElement);
let shown = PAGE;

function tableRow(person: Person): HTMLTableRowElement {
  const row = document.createElement('tr');
  const cells = [
    person.identifier,
    person.email ?? '—',
    countries.byCode(person.country).name,
    person.gender,
    birthDate.format(new Date(person.dateOfBirth)),
  ];
  for (const text of cells) row.insertCell().textContent = text;
  return row;
}

function render(count: number): void {
  shown = count;
  const found = search({
    name: name.value.trim(),
    email: email.value.trim(),
    country: country.value,
    gender: gender.value,
    from: from.value,
    until: until.value,
  });
  const total = `${found.length.toLocaleString('en')} ${found.length === 1 ? 'person' : 'people'}`;
  element('summary', HTMLElement).textContent = found.length > 0 ? total : 'Nobody matches';
  element('rows', HTMLElement).replaceChildren(...found.slice(0, shown).map(tableRow));
  more.hidden = found.length <= shown;
}

const homes = countries.getAll().filter(({ code }) => homeCountries.includes(code));
country.append(...homes.map(({ name, code }) => new Option(name, code)));
gender.append(...people.genderValues.map((value) => new Option(value)));
email.placeholder = people.byId(1)?.email ?? '';

form.addEventListener('input', () => render(PAGE));
form.addEventListener('submit', (event) => event.preventDefault());
// The fields are cleared only after this event.
form.addEventListener('reset', () => setTimeout(() => render(PAGE)));
more.addEventListener('click', () => render(shown + PAGE));
render(PAGE);
