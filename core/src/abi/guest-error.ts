/**
 * The OS cannot continue because guest data is corrupt, such as a circular list. The run ends as a
 * crash.
 */
export class GuestError extends Error {}

/** Finds a cycle in a chain of addresses in constant space, by Brent's method. */
export class CycleGuard {
  private marker = -1;
  private steps = 0;

  constructor(private readonly what: string) {}

  visit(address: number): void {
    if (address === this.marker) throw new GuestError(`${this.what} is circular`);
    if ((++this.steps & (this.steps - 1)) === 0) this.marker = address;
  }
}

/** Yields the links of a singly linked chain that ends with zero. */
export function* chain(
  what: string,
  first: number,
  next: (link: number) => number,
): Generator<number> {
  const guard = new CycleGuard(what);
  for (let link = first; link !== 0; link = next(link)) {
    guard.visit(link);
    yield link;
  }
}

/** Lets an observer read guest structures. Returns undefined if `read` finds one corrupt. */
export function unlessCorrupt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof GuestError) return undefined;
    throw error;
  }
}
