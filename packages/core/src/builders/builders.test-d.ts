// Checked by `tsc`, which fails on a wrong type and on an expected error that does not occur.
import * as valibot from 'valibot';
import { expectTypeOf } from 'vitest';
import { z } from 'zod';
import { constant, derive, field, table, type Constant, type Derived, type ValueOf } from './index.js';

const items = table({
  path: 'items.csv',
  skipRow: (cells) => cells['id'] === '' || cells[2] === '',
  indexes: [{ fields: ['id', 'state'], unique: true }],
  fields: {
    id: field.integer('id', { key: true }),
    note: field.string('note', { nullable: true }),
    big: field.bigint('big', { min: 0n, default: 1n }),
    state: field.enum('state', { values: ['on', 'off'], default: 'on' }),
    found: field.enum('found'),
    tags: field.list('tags'),
    size: field.custom('size', { parser: (text) => text.split('x').map(Number), nullable: true }),
    zod: field.custom('zod', { parser: z.string().transform(Number) }),
    valibot: field.custom('valibot', { parser: valibot.picklist(['a', 'b']) }),
  },
  check: (row) => (row.state === 'on' && row.note === null ? `${row.id.toFixed()} needs a note` : undefined),
});

expectTypeOf<ValueOf<typeof items>[number]>().toEqualTypeOf<{
  readonly id: number;
  readonly note: string | null;
  readonly big: bigint;
  readonly state: 'on' | 'off';
  readonly found: string;
  readonly tags: readonly string[];
  readonly size: number[] | null;
  readonly zod: number;
  readonly valibot: 'a' | 'b';
}>();

expectTypeOf(constant.string({ value: 'a/' })).toEqualTypeOf<Constant<'a/'>>();
expectTypeOf(constant.integer({ env: 'PORT', default: 443 })).toEqualTypeOf<Constant<number>>();
expectTypeOf(constant.enum({ env: 'MODE', values: ['a', 'b'], default: 'a' })).toEqualTypeOf<
  Constant<'a' | 'b'>
>();
expectTypeOf(constant.json({ path: 'a.json', schema: z.array(z.number()) })).toEqualTypeOf<
  Constant<number[]>
>();
expectTypeOf(constant.json({ path: 'a.json' })).toEqualTypeOf<Constant<unknown>>();

const limit = constant.number({ env: 'LIMIT' });
const cheap = derive(
  { items, limit },
  (inputs) => inputs.items.filter((row) => row.zod < inputs.limit).length,
);
expectTypeOf(cheap).toEqualTypeOf<Derived<number>>();

const id = field.integer('id');
// @ts-expect-error an unknown option
field.string('v', { filter_by: true });
// @ts-expect-error an option of another kind
field.string('v', { min: 1 });
// @ts-expect-error a default of another type
field.integer('v', { default: '1' });
// @ts-expect-error a default that is not a value
field.enum('v', { values: ['a'], default: 'b' });
// @ts-expect-error no parser
field.custom('v', {});
// @ts-expect-error no source
table({ fields: { id } });
// @ts-expect-error two sources
table({ path: 'a.csv', data: '', fields: { id } });
// @ts-expect-error an unknown field in an index
table({ path: 'a.csv', fields: { id }, indexes: [{ fields: ['name'] }] });
// @ts-expect-error an unknown field in a check
table({ path: 'a.csv', fields: { id }, check: (row) => row.name });
// @ts-expect-error two sources
constant.string({ env: 'A', value: 'a' });
// @ts-expect-error a value that is not listed
constant.enum({ value: 'c', values: ['a', 'b'] });
// @ts-expect-error rows are read-only
derive({ items }, (inputs) => inputs.items.pop());
// @ts-expect-error not a definition
derive({ one: 1 }, () => 1);
