import { isPrimitive, type CompiledField } from '@csv-schema/core';
import type { Runtime } from '../runtime-linker.js';
import { quote } from '../syntax.js';
import type { Lookup } from './keys.js';

/** How a lookup finds its answer in an index, which is the same for eager tables and those that load on demand. */
export interface Finder {
  readonly code: string;
  /** `sameRows` is for results that must be kept by their rows, since their arguments are endless. */
  readonly gives: 'oneRow' | 'manyRows' | 'sameRows' | 'boolean';
  /** Whether its results are kept by their arguments. */
  readonly isRemembered: boolean;
}

/** A `has` gets here only if a filter is behind it. */
export function finderFor({ role, fields, interval }: Lookup, order: string, runtime: Runtime): Finder {
  const type = quote(typeOfBound(fields.at(-1) ?? fields[0]));
  const finder = (name: string, gives: Finder['gives'], ...more: (string | boolean)[]): Finder => ({
    code: runtime.call(name, order, ...more),
    gives,
    isRemembered: !interval && ['by', 'filterBy', 'has'].includes(role),
  });
  if (interval) {
    if (role === 'by') return finder('findInterval', 'oneRow', type, interval.exclusive);
    if (role === 'has') return finder('findAnyInterval', 'boolean', type, interval.exclusive);
    return finder('findIntervals', 'sameRows', type, interval.exclusive);
  }
  switch (role) {
    case 'by':
      return finder('findUnique', 'oneRow');
    case 'filterBy':
      return finder('findEqual', 'manyRows');
    case 'rangeBy':
      return finder('findBetween', 'manyRows', type);
    case 'floorBy':
      return finder('findFloor', 'oneRow', type);
    case 'ceilBy':
      return finder('findCeiling', 'oneRow', type);
    case 'searchBy':
      return finder('findByStart', 'manyRows');
    case 'longestPrefixBy':
      return finder('findLongestStart', 'oneRow');
    default:
      return finder('findAnyEqual', 'boolean');
  }
}

/** What `typeof` must say of a bound. */
function typeOfBound({ type, values }: CompiledField): string {
  const example = values.find((value) => value !== null && isPrimitive(value));
  if (example !== undefined) return typeof example;
  return ['number', 'bigint', 'boolean'].includes(type.is) ? type.is : 'string';
}
