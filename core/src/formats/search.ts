/** Counts, by binary search, the leading items that pass a test. All later items must fail it. */
export function partitionPoint<T>(items: ArrayLike<T>, passes: (item: T) => boolean): number {
  return countWhile(items.length, (index) => passes(items[index] as T));
}

/** Does what `partitionPoint` does, for items that are known only by their index. */
export function countWhile(length: number, passes: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
