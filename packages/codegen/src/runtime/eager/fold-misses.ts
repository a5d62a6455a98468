import type { Fold } from '@csv-schema/core/rules';

/** Where `fold` changes no value of the column, an argument needs it only if it finds nothing as it is. */
export function foldingMisses<Row>(lookup: (value: unknown) => Row | undefined, fold: Fold): typeof lookup {
  return (value) => {
    const row = lookup(value);
    if (row !== undefined) return row;
    const folded = fold(value);
    return folded === value ? undefined : lookup(folded);
  };
}
