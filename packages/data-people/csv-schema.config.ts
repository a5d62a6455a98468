import { derive, field, table } from 'csv-schema';
import { countries } from 'data-countries/config';

const searchable = { prefix: true, ignoreCase: true, ignoreAccents: true };

export const people = table({
  path: 'data/people.csv',
  rowType: 'Person',
  fields: {
    id: field.integer('id', { key: true }),
    firstName: field.string('first_name', { filterBy: true }),
    lastName: field.string('last_name', { sort: 'asc', ...searchable }),
    identifier: field.string(['first_name', 'last_name'], { join: ' ', unique: true, ...searchable }),
    email: field.string('email', { unique: true, nullable: true, ignoreCase: true }),
    gender: field.enum('gender', { filterBy: true }),
    country: field.enum('country', { references: countries, filterBy: true }),
    dateOfBirth: field.date('date_of_birth', { format: 'MM/dd/yyyy', range: true }),
  },
  indexes: [{ fields: ['country', 'gender'] }],
});

export const homeCountries = derive({ people }, ({ people }) => [
  ...new Set(people.map((person) => person.country)),
]);
