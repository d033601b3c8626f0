/**
 * The one place where the checks act on the OS: walls around blocks, and holding freed ones back.
 */

/**
 * The name of the function that a block came from. What the OS takes for its own use is `system`.
 * If that function is declared to acquire a resource, the block is that resource.
 */
export type Allocator = string;

/** A run of memory, as the free lists see it. */
export interface Extent {
  readonly start: number;
  readonly length: number;
}

export interface NewBlock {
  /** What the caller gets, and how much it asked for. */
  readonly address: number;
  readonly size: number;
  /** Whether the long before `address` holds the size, as with AllocVec. */
  readonly hasSizeLong: boolean;
  readonly allocator: Allocator;
  /** The pool that it is in, or zero. */
  readonly pool: number;
  /** All that was taken from the free list, walls included. */
  readonly extent: Extent;
}

export interface FreeRequest {
  readonly address: number;
  /** Null when the block should know its own size, as with FreeVec. */
  readonly size: number | null;
  /** The pool that FreePooled was given. */
  readonly pool?: number;
  /** The function that was called, for messages. */
  readonly caller: string;
}

export interface AllocatorSeam {
  /** The room to leave on each side of a block; a multiple of eight. */
  readonly wallSize: number;
  /** Called before the block is cleared or used. */
  allocated(block: NewBlock): void;
  /** Returns what goes back to the free lists now, which may be other blocks or nothing. */
  freeing(request: FreeRequest): readonly Extent[];
  /** The same for a pool's own block, and with it every block that is still in the pool. */
  deletingPool(pool: number): readonly Extent[];
  /** Memory that a program had is now on a free list of the system's. */
  donated(extent: Extent): void;
  /** Gives up everything that is being held back. */
  releaseHeld(): readonly Extent[];
}
