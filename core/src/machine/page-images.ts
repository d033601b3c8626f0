/** Copies of pages, for checkpoints. */
import { PAGE_SIZE } from '../cpu/bus';
import type { Plane } from './plane';
import { PACKED_SIZE, type ShadowPages } from './shadow-pages';

/** A page's longs, and then the two permission bits of each of its bytes, packed. */
type PageImage = Int32Array;

/** The pages that were ever touched. Checkpoints share the images of unchanged ones. */
export type MemoryState = ReadonlyMap<number, PageImage>;

const PAGE_LONGS = PAGE_SIZE / 4;
const IMAGE_LONGS = PAGE_LONGS + PACKED_SIZE / 4;
const BLANK = new Int32Array(IMAGE_LONGS);
/** Enough for a guest that changes all of a standard machine's memory. */
const MAX_SPARES = 9000;

/** What each page held at the last save or restore. */
export class PageImages {
  private current = new Map<number, PageImage>();
  private readonly pageOf = new WeakMap<object, number>();
  /** V8 answers a steady stream of new buffers with full collections, which stall the engine. */
  private readonly spares: PageImage[] = [];

  constructor(
    private readonly content: Plane,
    private readonly shadow: ShadowPages,
  ) {}

  /** Takes a new image of a page that has changed. */
  renew(page: number): void {
    const image = this.spares.pop() ?? new Int32Array(IMAGE_LONGS);
    this.copyOut(page, image);
    this.current.set(page, image);
    this.pageOf.set(image, page);
  }

  save(): MemoryState {
    return new Map(this.current);
  }

  /** Returns the pages that it had to write. Their shadow has only its permissions. */
  restore(state: MemoryState, dirty: readonly number[]): ReadonlySet<number> {
    const pages = new Set(dirty);
    for (const page of [...this.current.keys(), ...state.keys()])
      if (state.get(page) !== this.current.get(page)) pages.add(page);
    for (const page of pages) this.copyIn(page, state.get(page) ?? BLANK);
    this.current = new Map(state);
    return pages;
  }

  /** Takes a part of a checkpoint that none holds any more. If it is an image, it is used again. */
  recycle(part: object): void {
    const page = this.pageOf.get(part);
    if (page === undefined || this.current.get(page) === part) return;
    if (this.spares.length < MAX_SPARES) this.spares.push(part as PageImage);
  }

  private copyOut(page: number, image: PageImage): void {
    const at = page * PAGE_LONGS;
    image.set(this.content.longs.subarray(at, at + PAGE_LONGS));
    this.shadow.run('pack', page);
    image.set(this.shadow.packed, PAGE_LONGS);
  }

  private copyIn(page: number, image: PageImage): void {
    this.content.longs.set(image.subarray(0, PAGE_LONGS), page * PAGE_LONGS);
    this.shadow.packed.set(image.subarray(PAGE_LONGS));
    this.shadow.run('unpack', page);
  }
}
