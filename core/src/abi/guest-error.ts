/** The guest left the OS no way to go on, as with a circular list. It ends the run as a crash. */
export class GuestError extends Error {}

/** Finds a cycle in a chain of addresses in constant space, by Brent's method. */
export class CycleGuard {
  private remembered = -1;
  private steps = 0;

  constructor(private readonly what: string) {}

  visit(address: number): void {
    if (address === this.remembered) throw new GuestError(`${this.what} is circular`);
    if ((++this.steps & (this.steps - 1)) === 0) this.remembered = address;
  }
}

/** The links of a singly linked chain, which ends with zero. */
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

/** For those who only look on. Undefined if `read` meets a structure that is corrupt. */
export function unlessCorrupt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof GuestError) return undefined;
    throw error;
  }
}
