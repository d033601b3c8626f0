import type { Suppression } from './report/suppressions';

export interface CheckOptions {
  /** For a sweep: the call site that fails, counted from 1. With 0, the sites are only listed. */
  readonly failAt?: number;
  /** Log the free memory before and after every command. */
  readonly debugMem?: boolean;
  /** Scan all walls at every task switch. */
  readonly scanWalls?: boolean;
  readonly suppressions?: readonly Suppression[];
  /** Record the live bytes of each call site over time. */
  readonly siteHistory?: boolean;
}
