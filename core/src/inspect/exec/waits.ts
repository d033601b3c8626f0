/** Says in words what a task waits for. */
import { SIGBREAKF } from '../../abi/dos/dos';
import { Process } from '../../abi/dos/process';
import { CMD_NONSTD, IORequest } from '../../abi/exec/io';
import { SignalSemaphore } from '../../abi/exec/semaphores';
import { MsgPort, PA, PF_ACTION, type Task } from '../../abi/exec/tasks';
import { hex } from '../../abi/memory';
import { TimeRequest } from '../../abi/timer';
import { busyRequests } from '../../os/exec/libraries/busy-requests';
import type { Os } from '../../os/kernel/os';
import { COMMAND_NAMES } from '../disks';
import type { Inspected } from '../inspected';
import { nameOf, structSubject } from '../listing';
import type { Subject } from '../views';
import { isProcess, knownPorts, secondsLeft, timerRequests } from './known';
import { formatSeconds, isInRom, nodeName, ownerName } from './naming';
import { isWaiting, sleepOf } from './sleep';

const SIGNAL_BITS = 32;
/** More signals than this, which nothing is known of, are given as a mask. */
const MAX_NUMBERED = 3;

export interface Awaited {
  readonly words: string;
  readonly link: Subject | null;
}

function plain(words: string): Awaited {
  return { words, link: null };
}

function semaphoreWait(os: Os, semaphore: SignalSemaphore): Awaited {
  const name = nodeName(os, semaphore) || hex(semaphore.address);
  const { ss_Owner } = semaphore;
  const holder = ss_Owner ? `held by ${ownerName(os, ss_Owner)}` : 'held shared';
  return {
    words: `semaphore ${name}, ${holder}`,
    link: structSubject(SignalSemaphore, semaphore.address),
  };
}

function portWait(os: Os, task: Task, port: MsgPort): Awaited {
  const isOwn = isProcess(task) && task.as(Process).pr_MsgPort.is(port);
  return {
    words: isOwn ? 'a DOS packet' : `port ${nodeName(os, port) || hex(port.address)}`,
    link: structSubject(MsgPort, port.address),
  };
}

/** Beyond the standard commands, only the ROM's devices are known. */
function commandName(os: Os, { io_Device, io_Command }: IORequest): string {
  const isKnown = io_Command < CMD_NONSTD || isInRom(os, io_Device.lib_Node.ln_Name);
  return isKnown ? nameOf(COMMAND_NAMES, io_Command) : `command ${io_Command}`;
}

function otherSignals(mask: number): Awaited[] {
  const bits = Array.from({ length: SIGNAL_BITS }, (_, bit) => bit).filter(
    (bit) => mask & (1 << bit),
  );
  if (bits.length > MAX_NUMBERED) return [plain(`signals ${hex(mask)}`)];
  return bits.map((bit) => plain(`signal ${bit}`));
}

function bySignalledTask<T>(
  all: readonly T[],
  portOf: (each: T) => MsgPort | null,
): Map<number, T[]> {
  const groups = new Map<number, T[]>();
  for (const each of all) {
    const port = portOf(each);
    if (!port?.mp_SigTask || (port.mp_Flags & PF_ACTION) !== PA.SIGNAL) continue;
    const group = groups.get(port.mp_SigTask.address) ?? [];
    group.push(each);
    groups.set(port.mp_SigTask.address, group);
  }
  return groups;
}

/** Looks at the system once, for all of its tasks. Any of a task's results would wake it. */
export function waitsIn(system: Inspected): (task: Task) => Awaited[] {
  const { os } = system;
  const timed = new Set(timerRequests(os).rows.map(({ address }) => address));
  const ports = bySignalledTask(knownPorts(system).rows, (port) => port);
  const requests = bySignalledTask(busyRequests(os), ({ io_Message }) => io_Message.mn_ReplyPort);

  const requestWait = (request: IORequest): Awaited => {
    const { address, io_Device } = request;
    return timed.has(address)
      ? {
          words: `timer (${formatSeconds(secondsLeft(os, request.as(TimeRequest)))})`,
          link: structSubject(TimeRequest, address),
        }
      : {
          words: `${io_Device.lib_Node.name}, ${commandName(os, request)}`,
          link: structSubject(IORequest, address),
        };
  };

  const signalWaits = (task: Task): Awaited[] => {
    let unexplained = task.tc_SigWait;
    const explains = (mask: number): boolean => {
      const isAwaited = (unexplained & mask) !== 0;
      unexplained &= ~mask;
      return isAwaited;
    };
    const signalsIt = (port: MsgPort | null): boolean => !!port && explains(1 << port.mp_SigBit);
    return [
      ...(requests.get(task.address) ?? [])
        .filter(({ io_Message }) => signalsIt(io_Message.mn_ReplyPort))
        .map(requestWait),
      ...(ports.get(task.address) ?? []).filter(signalsIt).map((port) => portWait(os, task, port)),
      ...Object.entries(SIGBREAKF)
        .filter(([, mask]) => explains(mask))
        .map(([name]) => plain(name.replace('CTRL_', 'Ctrl-'))),
      ...otherSignals(unexplained),
    ];
  };

  return (task) => {
    if (!isWaiting(os, task)) return [];
    const { port, request, semaphore, words } = sleepOf(os, task) ?? {};
    if (port) return [portWait(os, task, port)];
    if (request) return [requestWait(request)];
    if (semaphore) return [semaphoreWait(os, semaphore)];
    if (words) return [plain(words)];
    return task.tc_SigWait ? signalWaits(task) : [plain('nothing: no signal can wake it')];
  };
}
