import type { Suppression } from './report/suppressions';

export interface CheckOptions {
  /**
   * In a sweep, this is the call site that fails, counted from 1. With 0, sites are only listed.
   */
  readonly failAt?: number;
  /** This logs the free memory before and after every command. */
  readonly debugMem?: boolean;
  /** This scans all walls at every task switch. */
  readonly scanWalls?: boolean;
  /** Track which bits were never written. This is on unless it is false. */
  readonly uninitialised?: boolean;
  /** These name the functions of other allocators, as `--allocator` takes them. */
  readonly allocators?: readonly string[];
  readonly suppressions?: readonly Suppression[];
  /** This records the live bytes of each call site over time. */
  readonly siteHistory?: boolean;
}
