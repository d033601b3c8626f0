/** An I/O request belongs to its device until it is done. */
import { Message } from '../../abi/exec/tasks';
import { busyRequestIn } from '../../os/exec/libraries/busy-requests';
import { Check, type CheckContext } from '../check';

/** Reports a busy request that is sent again or closed, and keeps one from being freed. */
export class BusyRequests extends Check {
  constructor(context: CheckContext) {
    super(context);
    const { os, mungwall } = context;
    os.events.on('busyRequestUsed', ({ request, caller }) => this.report(request, caller));
    mungwall.mayFree = ({ address, size }, caller) => {
      const busy = busyRequestIn(os, address, size);
      if (busy !== undefined) this.report(busy, caller);
      return busy === undefined;
    };
  }

  private report(request: number, caller: string): void {
    const { os, backtraces, findings, holdings } = this.context;
    const sent = holdings.siteOf({ kind: 'installed', handle: request });
    findings.report({
      kind: 'io-in-flight',
      message: `${caller} was given an I/O request that its device still has`,
      where: backtraces.here(),
      related: sent ? [['sent', sent]] : [],
      explains: [request],
      follows: [new Message(os.memory.raw, request).mn_ReplyPort?.address ?? 0],
    });
  }
}
