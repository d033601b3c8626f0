import { Process } from '../../abi/dos/process';
import { Message, MsgPort, PA, PF_ACTION } from '../../abi/exec/tasks';
import { listMembers } from '../../abi/list-walks';
import { hex } from '../../abi/memory';
import type { Os } from '../../os/kernel/os';
import { isProcess, knownPorts, publicPorts } from '../exec/known';
import { nodeName, ownerName } from '../exec/naming';
import type { Inspected } from '../inspected';
import { mapListing, nameOf, siteOf, structSubject } from '../listing';
import type { Listing, Row } from '../views';

export interface PortRow extends Row {
  readonly address: number;
  readonly name: string;
  readonly kind: 'public' | 'process' | 'private';
  readonly priority: number;
  readonly action: string;
  readonly signal: number | null;
  /** This is the task that the port signals, or the soft interrupt that it causes. */
  readonly owner: string;
  readonly queued: number;
  readonly site: string;
}

export function queuedAt(port: MsgPort): Listing<Message> {
  return listMembers(Message, [port.mp_MsgList]);
}

export function portOwner(os: Os, { mp_Flags, mp_SigTask }: MsgPort): string {
  const isSoftInt = mp_SigTask && (mp_Flags & PF_ACTION) === PA.SOFTINT;
  return isSoftInt
    ? nodeName(os, mp_SigTask) || hex(mp_SigTask.address)
    : ownerName(os, mp_SigTask);
}

function isProcessPort(port: MsgPort): boolean {
  const task = port.mp_SigTask;
  return !!task && isProcess(task) && task.as(Process).pr_MsgPort.is(port);
}

export function portRows(system: Inspected): Listing<PortRow> {
  const { os, checks } = system;
  const listed = new Set(publicPorts(os).rows.map(({ address }) => address));
  let queueProblem: string | null = null;
  const { rows, problem } = mapListing(knownPorts(system), (port): PortRow => {
    const { address } = port;
    const action = port.mp_Flags & PF_ACTION;
    const queue = queuedAt(port);
    queueProblem ??= queue.problem;
    const block = checks.mungwall.live.get(address);
    const madeAt = block?.isProgram
      ? block.allocatedAt
      : checks.holdings.siteOf({ kind: 'installed', handle: address });
    return {
      subject: structSubject(MsgPort, address),
      address,
      name: nodeName(os, port),
      kind: listed.has(address) ? 'public' : isProcessPort(port) ? 'process' : 'private',
      priority: port.mp_Node.ln_Pri,
      action: nameOf(PA, action).toLowerCase(),
      signal: action === PA.SIGNAL ? port.mp_SigBit : null,
      owner: portOwner(os, port),
      queued: queue.rows.length,
      site: madeAt ? siteOf(madeAt) : '',
    };
  });
  return { rows, problem: problem ?? queueProblem };
}
