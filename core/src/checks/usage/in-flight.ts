/** An I/O request belongs to its device until it is done. */
import { busyRequestIn } from '../../os/exec/libraries/busy-requests';
import type { Os } from '../../os/kernel/os';
import type { Backtraces } from '../backtraces';
import type { Mungwall } from '../heap/mungwall';
import type { Findings } from '../report/findings';
import type { Holdings } from '../resources/holdings';

interface Parts {
  readonly backtraces: Backtraces;
  readonly findings: Findings;
  readonly holdings: Holdings;
  readonly mungwall: Mungwall;
}

/** Reports a busy request that is sent again or closed, and keeps one from being freed. */
export function guardRequests(os: Os, { backtraces, findings, holdings, mungwall }: Parts): void {
  function report(request: number, caller: string): void {
    const sent = holdings.siteOf({ kind: 'installed', handle: request });
    findings.report({
      kind: 'io-in-flight',
      message: `${caller} was given an I/O request that its device still has`,
      where: backtraces.here(),
      related: sent ? [['sent', sent]] : [],
    });
  }

  os.events.on('busyRequestUsed', ({ request, caller }) => report(request, caller));
  mungwall.mayFree = ({ address, size }, caller) => {
    const busy = busyRequestIn(os, address, size);
    if (busy !== undefined) report(busy, caller);
    return busy === undefined;
  };
}
