/** Lists the sites at which the program makes a call that can fail, and makes one of them fail. */
import { Cell, Table } from '../../machine/checkpoint';
import { identityOf, resolve } from '../backtraces';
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
    const { os, backtraces, programTasks } = context;
    const { failAt } = context.options;
    os.shouldFail = (call, isPossible = true) => {
      if (!programTasks.includes(backtraces.running)) return false;
      const where = backtraces.here();
      const addresses = where.addresses.slice(0, FRAMES_OF_A_SITE);
      const key = `${call} ${isPossible} ${identityOf({ ...where, addresses })}`;
      if (this.sites.has(key)) return false;
      const number = this.sites.size + 1;
      const site = { number, call, task: where.task, stack: resolve(where) };
      this.sites.set(key, site);
      if (!isPossible) this.impossible.set(number, true);
      if (number === failAt) this.failed.value = site;
      return number === failAt;
    };
  }

  override forgetRun(): void {
    this.failed.value = null;
  }
}
