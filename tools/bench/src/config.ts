import type { Column, Dataset } from './datasets.js';

/** `fields` and `options` are code to add. */
export function configOf(
  { columns }: Dataset,
  { path = 'data.csv', fields = '', options = "load: 'eager'" } = {},
): string {
  const declare = ({ name, kind, index, range, nullable }: Column): string => {
    const own = {
      ...(index && { [index]: true }),
      range,
      nullable,
      format: kind === 'date' ? 'MM/dd/yyyy' : undefined,
    };
    return `${name}: field.${kind}('${name}', ${JSON.stringify(own)}),\n`;
  };
  return `import { field, table } from 'csv-schema';
    export const t = table({ path: '${path}', fields: { ${columns.map(declare).join('')} ${fields} }, ${options} });`;
}
