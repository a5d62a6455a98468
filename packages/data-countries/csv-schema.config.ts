import { field, table } from 'csv-schema';

// The names are those of the Unicode CLDR, through Intl.DisplayNames.
export const countries = table({
  path: 'data/countries.csv',
  rowType: 'Country',
  fields: {
    code: field.enum('code', { key: true, description: 'The two-letter region code.' }),
    name: field.string('name', { unique: true, ignoreCase: true, sort: 'asc' }),
  },
});
