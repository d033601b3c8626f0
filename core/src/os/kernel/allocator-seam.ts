/**
 * The checks act on the OS only through this seam, to put walls around blocks and to hold freed
 * ones back.
 */

/**
 * An allocator is the name of the function that a block came from. What the OS takes for its own
 * use is `system`. If that function is declared to acquire a resource, the block is that resource.
 */
export type Allocator = string;

/** An extent is a range of memory, as the free lists see it. */
export interface Extent {
  readonly start: number;
  readonly length: number;
}

export interface NewBlock {
  /** These are the address that the caller gets, and the size that it asked for. */
  readonly address: number;
  readonly size: number;
  /** This says whether the long before `address` holds the size, as with AllocVec. */
  readonly hasSizeLong: boolean;
  readonly allocator: Allocator;
  /** A block that the system lends to programs says what it is, such as `an IntuiMessage`. */
  readonly lentAs?: string;
  /** This is the pool that the block is in, or zero. */
  readonly pool: number;
  /** This is all that was taken from the free list, walls included. */
  readonly extent: Extent;
}

export interface FreeRequest {
  readonly address: number;
  /** The size is null when the block should know its own size, as with FreeVec. */
  readonly size: number | null;
  /** This is the pool that FreePooled was given. */
  readonly pool?: number;
  /** This names the function that was called, for messages. */
  readonly caller: string;
}

export interface AllocatorSeam {
  /** This many bytes are left on each side of a block. It must be a multiple of eight. */
  readonly wallSize: number;
  /** Exec calls this before the block is cleared or used. */
  allocated(block: NewBlock, isCleared?: boolean): void;
  /** Returns what goes back to the free lists now, which may be other blocks or nothing. */
  freeing(request: FreeRequest): readonly Extent[];
  /** Works like `freeing` for a pool's own block, and every block that is still in the pool. */
  deletingPool(pool: number): readonly Extent[];
  /** Records that AddMemList has put a program's memory on one of the system's free lists. */
  donated(extent: Extent): void;
  /** Gives up everything that is being held back. */
  releaseHeld(): readonly Extent[];
}
