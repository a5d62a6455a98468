import type { Fold } from '@csv-schema/core/rules';

export interface Memo<Result> {
  get(values: readonly unknown[]): Result | undefined;
  /** Gives the result that was kept first. Misses are not kept, since there is no end of them. */
  keep(values: readonly unknown[], result: Result): Result;
}

interface MemoNode<Result> {
  result?: Result;
  next?: Map<unknown, MemoNode<Result>>;
}

/** The results of a lookup, by its arguments. */
export function memo<Result>(folds: readonly (Fold | null)[]): Memo<Result> {
  const root: MemoNode<Result> = {};
  const partOf = (values: readonly unknown[], part: number): unknown => {
    const fold = folds[part];
    return fold ? fold(values[part]) : values[part];
  };
  return {
    get(values) {
      let node: MemoNode<Result> | undefined = root;
      for (let part = 0; node && part < folds.length; part++) node = node.next?.get(partOf(values, part));
      return node?.result;
    },
    keep(values, result) {
      if (!result || (Array.isArray(result) && result.length === 0)) return result;
      let node = root;
      for (let part = 0; part < folds.length; part++) {
        const next = node.next ?? (node.next = new Map<unknown, MemoNode<Result>>());
        const key = partOf(values, part);
        node = next.get(key) ?? { result: undefined };
        next.set(key, node);
      }
      return node.result ?? (node.result = result);
    },
  };
}
