import { generatePerson, monthFirst, seededRandom, type Random } from 'sample-data';

export type Row = Readonly<Record<string, string | number | null>>;

export interface Column {
  readonly name: string;
  readonly kind: 'integer' | 'number' | 'string' | 'enum' | 'date';
  readonly index?: 'key' | 'unique' | 'filterBy';
  readonly range?: boolean;
  readonly nullable?: boolean;
}

export interface Dataset {
  readonly name: string;
  /** The first is the key, `id`. Dates are written as MM/dd/yyyy. */
  readonly columns: readonly Column[];
  /** The unique column that lookups are timed on. */
  readonly probe: string;
  /** The mixed workload's other unique column. */
  readonly second: string;
  /** A filter with large results, and one with small ones. */
  readonly filters: readonly [string, string];
  row(position: number, random: Random): Row;
}

export const people: Dataset = {
  name: 'people',
  probe: 'email',
  second: 'badge',
  filters: ['gender', 'dateOfBirth'],
  columns: [
    { name: 'id', kind: 'integer', index: 'key' },
    { name: 'firstName', kind: 'string', index: 'filterBy' },
    { name: 'lastName', kind: 'string', index: 'filterBy' },
    { name: 'email', kind: 'string', index: 'unique' },
    { name: 'gender', kind: 'enum', index: 'filterBy' },
    { name: 'badge', kind: 'string', index: 'unique' },
    { name: 'dateOfBirth', kind: 'date', index: 'filterBy', range: true },
  ],
  row(position, random) {
    const { dateOfBirth, ...person } = generatePerson(position + 1, random);
    return { ...person, badge: `${random.below(1000)}-${scrambled(position)}`, dateOfBirth };
  },
};

const words = ((random: Random): string[] => {
  const word = (first: number, letters: number, length: number): string =>
    String.fromCharCode(...Array.from({ length }, () => first + random.below(letters)));
  return Array.from({ length: 3000 }, (_, at) =>
    at % 3 === 0 ? word(0x4e00, 2000, 2) : word(0x430, 32, 3 + random.below(7)),
  );
})(seededRandom(7));

/** Unlike the people in every way: sparse keys, long Cyrillic and Chinese text, mostly empty columns. */
export const catalogue: Dataset = {
  name: 'catalogue',
  probe: 'code',
  second: 'id',
  filters: ['group', 'maker'],
  columns: [
    { name: 'id', kind: 'integer', index: 'key' },
    { name: 'code', kind: 'string', index: 'unique' },
    { name: 'barcode', kind: 'string', index: 'unique', nullable: true },
    { name: 'group', kind: 'enum', index: 'filterBy' },
    { name: 'maker', kind: 'string', index: 'filterBy', nullable: true },
    { name: 'price', kind: 'number', range: true, nullable: true },
    { name: 'description', kind: 'string', nullable: true },
  ],
  row(position, random) {
    const inTen = <T>(times: number, value: T): T | null =>
      position === 0 || random.below(10) < times ? value : null;
    return {
      id: scrambled(position) * 97 + random.below(97),
      code: `${random.pick(words)}-${position.toString(36)}`,
      barcode: inTen(1, `0${scrambled(position)}${random.below(10)}`.padEnd(13, 'x')),
      group: words[random.below(8)] ?? '',
      maker: inTen(3, random.pick(words)),
      price: inTen(3, random.below(100_000) / 100),
      description: inTen(6, Array.from({ length: 8 + random.below(20) }, () => random.pick(words)).join(' ')),
    };
  },
};

/** A different number for each position, in no order: the modulus is prime. */
function scrambled(position: number): number {
  return (position * 7_368_787 + 1) % 99_999_989;
}

export function generateRows(dataset: Dataset, count: number): Row[] {
  const random = seededRandom(42);
  return Array.from({ length: count }, (_, position) => dataset.row(position, random));
}

export function toCsv({ columns }: Dataset, rows: readonly Row[]): string {
  const line = (row: Row): string =>
    columns
      .map(({ name, kind }) => (kind === 'date' ? monthFirst(String(row[name])) : (row[name] ?? '')))
      .join();
  return `${[columns.map(({ name }) => name).join(), ...rows.map(line)].join('\n')}\n`;
}

export function capitalised(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

export function lookupOf({ name, index }: Pick<Column, 'name' | 'index'>): string {
  return `${index === 'filterBy' ? 'filterBy' : 'by'}${capitalised(name)}`;
}

export function rangeColumnOf({ columns }: Dataset): string {
  return columns.find(({ range }) => range)?.name ?? '';
}
