/** How many items at the start of a sorted array pass a test that the later ones fail. */
export function partitionPoint<T>(items: readonly T[], passes: (item: T) => boolean): number {
  return countWhile(items.length, (index) => passes(items[index] as T));
}

/** The same for items that are known only by their index. */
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
