/** Lists the sites at which the program makes a call that can fail, and makes one of them fail. */
import { Cell, Table } from '../../machine/checkpoint';
import { type Backtrace, identityOf, resolve } from '../backtraces';
import type { CHeap } from '../c-heap/c-heap';
import { Check, type CheckContext } from '../check';
import type { FailedCall } from '../report/report';

/**
 * This many frames tell the callers of a wrapper apart, yet keep recursion from making endless
 * sites.
 */
const FRAMES_OF_A_SITE = 6;

export class FailureSites extends Check {
  /** The sites are in the order in which they were first reached. */
  readonly sites = new Table<string, FailedCall>();
  /** No real system fails these sites. They have numbers all the same, so `--fail` can force one. */
  readonly impossible = new Table<number, true>();
  /** This is the call that was made to fail, once the program has come to it. */
  readonly failed = new Cell<FailedCall | null>(null);

  constructor(context: CheckContext) {
    super(context);
    context.os.shouldFail = (call, isPossible) =>
      this.reach(call, context.backtraces.here(), isPossible);
  }

  /** Makes the calls of a C allocator sites, in place of those that it makes of the OS. */
  include(cHeap: CHeap): void {
    const { os } = this.context;
    const { shouldFail } = os;
    os.shouldFail = (...args) => !cHeap.isInAllocator && shouldFail(...args);
    cHeap.calls.shouldFail = (call, where) => this.reach(call, where);
  }

  override forgetRun(): void {
    this.failed.value = null;
  }

  /** Returns whether the call is to fail. */
  private reach(call: string, where: Backtrace, isPossible = true): boolean {
    const { backtraces, programTasks, options } = this.context;
    if (!programTasks.includes(backtraces.running)) return false;
    const addresses = where.addresses.slice(0, FRAMES_OF_A_SITE);
    const key = `${call} ${isPossible} ${identityOf({ ...where, addresses })}`;
    if (this.sites.has(key)) return false;
    const number = this.sites.size + 1;
    const site = { number, call, task: where.task, stack: resolve(where) };
    this.sites.set(key, site);
    if (!isPossible) this.impossible.set(number, true);
    if (number === options.failAt) this.failed.value = site;
    return number === options.failAt;
  }
}
