/** Keeps the copies of pages that checkpoints hold. Such a copy is called an image. */
import { PAGE_SIZE } from '../cpu/bus';
import type { MaskPlanes, Runs } from './mask-planes';
import type { Plane } from './plane';
import { PACKED_SIZE, type ShadowPages } from './shadow-pages';

/** An image has a page's longs, and then the two permission bits of each byte, packed. */
type PageImage = Int32Array;

/** This has every page that was ever written. Checkpoints share the images of unchanged ones. */
export interface MemoryState {
  readonly images: ReadonlyMap<number, PageImage>;
  /** A page that is all defined has no entry here. */
  readonly undefinedBytes: ReadonlyMap<number, Runs>;
}

const PAGE_LONGS = PAGE_SIZE / 4;
const IMAGE_LONGS = PAGE_LONGS + PACKED_SIZE / 4;
const BLANK = new Int32Array(IMAGE_LONGS);
/** This many spare images suffice for a guest that changes all of a standard machine's memory. */
const MAX_SPARES = 9000;

/** Records what each page held at the last save or restore. */
export class PageImages {
  private current = new Map<number, PageImage>();
  private undefinedBytes = new Map<number, Runs>();
  private readonly pageOf = new WeakMap<object, number>();
  /** Reusing images saves garbage collections, which cost a fifth of the time with a large heap. */
  private readonly spares: PageImage[] = [];

  constructor(
    private readonly content: Plane,
    private readonly shadow: ShadowPages,
    private readonly masks: MaskPlanes | null,
  ) {}

  /** Takes a new image of a page that has changed. */
  renew(page: number): void {
    const image = this.spares.pop() ?? new Int32Array(IMAGE_LONGS);
    this.copyOut(page, image);
    this.current.set(page, image);
    this.pageOf.set(image, page);
    const runs = this.masks?.runsIn(page * PAGE_SIZE, (page + 1) * PAGE_SIZE);
    if (runs) this.undefinedBytes.set(page, runs);
    else this.undefinedBytes.delete(page);
  }

  save(): MemoryState {
    return { images: new Map(this.current), undefinedBytes: new Map(this.undefinedBytes) };
  }

  /** Returns the pages that it had to write. Their shadow has only its permissions. */
  restore({ images, undefinedBytes }: MemoryState, dirty: readonly number[]): ReadonlySet<number> {
    const pages = new Set(dirty);
    for (const page of [...this.current.keys(), ...images.keys()])
      if (images.get(page) !== this.current.get(page)) pages.add(page);
    for (const page of pages)
      this.copyIn(page, images.get(page) ?? BLANK, undefinedBytes.get(page));
    this.current = new Map(images);
    this.undefinedBytes = new Map(undefinedBytes);
    return pages;
  }

  /** Takes an object that no checkpoint holds any more, and keeps it as a spare if it is an image. */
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

  private copyIn(page: number, image: PageImage, runs?: Runs): void {
    this.content.longs.set(image.subarray(0, PAGE_LONGS), page * PAGE_LONGS);
    this.shadow.packed.set(image.subarray(PAGE_LONGS));
    this.shadow.run('unpack', page);
    this.masks?.define(page * PAGE_SIZE, (page + 1) * PAGE_SIZE);
    if (runs) this.masks?.apply(runs, 0);
  }
}
