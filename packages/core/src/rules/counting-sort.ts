/** Orders `items` by their ranks, which lie below `size`. Ties keep their order. Without `items`, all are taken in turn. */
export function sortByRank(ranks: Uint32Array, size: number, items?: Uint32Array): Uint32Array {
  const starts = new Uint32Array(size + 1);
  for (let item = 0; item < ranks.length; item++) starts[ranks[item]! + 1]!++;
  for (let rank = 1; rank < size; rank++) starts[rank]! += starts[rank - 1]!;
  const sorted = new Uint32Array(ranks.length);
  for (let at = 0; at < ranks.length; at++) {
    const item = items ? items[at]! : at;
    sorted[starts[ranks[item]!]!++] = item;
  }
  return sorted;
}
