export { constant } from './constant.js';
export type { Constant, Derived, Field, Table, ValueOf } from './definitions.js';
export { derive } from './derive.js';
export type { Column } from './field-options.js';
export { field } from './field.js';
export { table, type Cells, type Fields, type RowOf, type TableOptions } from './table.js';
