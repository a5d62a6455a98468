import type { Primitive } from '@csv-schema/core/rules';
import { keyFor, type Order } from './order.js';

/** The key for arguments whose last is a bound, unless that is not of the column's `type`. */
export function boundKey(order: Order, values: readonly unknown[], type: string): Primitive[] | undefined {
  return typeof values[order.folds.length - 1] === type ? keyFor(order, values) : undefined;
}
