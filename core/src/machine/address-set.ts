import { PAGE_SHIFT, PAGE_SIZE } from '../cpu/bus';

/** One byte of a bitmap stands for this many addresses, which are called a group here. */
const GROUP_SIZE = 8;
const GROUP_SHIFT = 3;

/** A set of addresses, kept as one bitmap for each page. A range excludes its end, `to`. */
export class AddressSet {
  /** This lists every page that has had a member since the set was last cleared. */
  pages: number[] = [];
  private readonly bitmaps: (Uint8Array | null)[];

  /** Every member must lie below `limit`. */
  constructor(limit: number) {
    this.bitmaps = new Array<null>(Math.ceil(limit / PAGE_SIZE)).fill(null);
  }

  add(from: number, to: number): void {
    for (let at = from; at < to; at = nextGroup(at)) {
      const bitmap = this.bitmaps[at >>> PAGE_SHIFT] ?? this.addPage(at >>> PAGE_SHIFT);
      bitmap[indexOf(at)] = (bitmap[indexOf(at)] ?? 0) | maskOf(at, to);
    }
  }

  delete(from: number, to: number): void {
    for (let at = from; at < to; at = nextGroup(at)) {
      const bitmap = this.bitmaps[at >>> PAGE_SHIFT];
      if (bitmap) bitmap[indexOf(at)] = (bitmap[indexOf(at)] ?? 0) & ~maskOf(at, to);
    }
  }

  clear(): void {
    for (const page of this.pages) this.bitmaps[page] = null;
    this.pages = [];
  }

  /** Returns the lowest member in a range, or `to` if the range has none. */
  firstIn(from: number, to: number): number {
    for (let at = from; at < to;) {
      const bitmap = this.bitmaps[at >>> PAGE_SHIFT];
      const end = Math.min(to, at - (at & (PAGE_SIZE - 1)) + PAGE_SIZE);
      for (; bitmap && at < end; at = nextGroup(at)) {
        const members = (bitmap[indexOf(at)] ?? 0) & maskOf(at, to);
        if (members) return startOfGroup(at) + 31 - Math.clz32(members & -members);
      }
      at = end;
    }
    return to;
  }

  private addPage(page: number): Uint8Array {
    this.pages.push(page);
    return (this.bitmaps[page] = new Uint8Array(PAGE_SIZE / GROUP_SIZE));
  }
}

function startOfGroup(address: number): number {
  return address - (address & (GROUP_SIZE - 1));
}

function nextGroup(address: number): number {
  return startOfGroup(address) + GROUP_SIZE;
}

function indexOf(address: number): number {
  return (address & (PAGE_SIZE - 1)) >> GROUP_SHIFT;
}

/** Returns the bits of a range that lie in the group where it starts. */
function maskOf(from: number, to: number): number {
  const start = startOfGroup(from);
  return (1 << Math.min(to - start, GROUP_SIZE)) - (1 << (from - start));
}
