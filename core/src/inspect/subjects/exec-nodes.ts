/** Gives the details of ports, messages, requests, semaphores and interrupts. */
import { DosPacket } from '../../abi/dos/packets';
import { Interrupt, SERVER_CHAINS } from '../../abi/exec/interrupts';
import { IORequest } from '../../abi/exec/io';
import { NT } from '../../abi/exec/lists';
import { HELD_SEMAPHORE } from '../../abi/exec/resources';
import { SignalSemaphore } from '../../abi/exec/semaphores';
import { Message, MsgPort, PA, PF_ACTION } from '../../abi/exec/tasks';
import { listMembers } from '../../abi/list-walks';
import { hex } from '../../abi/memory';
import type { Struct } from '../../abi/struct';
import { counted } from '../../checks/report/wording';
import { serverListOf } from '../../os/actions/nodes';
import { isBusy } from '../../os/exec/libraries/busy-requests';
import {
  dosSemaphores,
  publicPorts,
  publicSemaphores,
  secondsLeft,
  timerRequests,
} from '../exec/known';
import { describeCode, formatSeconds, nodeName, taskFact } from '../exec/naming';
import { fact, structSubject } from '../listing';
import { portOwner, queuedAt } from '../tables/ports';
import { waitersOf } from '../tables/semaphores';
import type { Listing } from '../views';
import { action, allocationStack, type Details, installStack, sectionOf } from './details';
import { shownStack } from './shown-stack';

const MAX_STACKS = 10;

function has({ rows }: Listing<Struct>, address: number): boolean {
  return rows.some((each) => each.address === address);
}

export const portDetails: Details = (system, address) => {
  const { os } = system;
  const port = new MsgPort(os.memory.raw, address);
  const { mp_SigTask, mp_Flags } = port;
  const isPublic = has(publicPorts(os), address);
  const causes = mp_SigTask && (mp_Flags & PF_ACTION) === PA.SOFTINT ? [mp_SigTask.address] : [];
  const created = allocationStack(system, 'created', address);
  return {
    title: nodeName(os, port) || (mp_SigTask ? `A port of ${portOwner(os, port)}` : 'MsgPort'),
    actions: isPublic ? [action('Remove', 'removePort', address)] : [],
    stacks: created.length || !isPublic ? created : installStack(system, 'added', address),
    sections: [
      ...sectionOf('Soft interrupt', causes, (interrupt) =>
        fact('causes', portOwner(os, port), structSubject(Interrupt, interrupt)),
      ),
      ...sectionOf('Queued messages', queuedAt(port).rows, (message) => {
        const kind = message.mn_Node.ln_Type === NT.REPLYMSG ? 'reply' : 'message';
        const what = `${kind}, ${counted(message.mn_Length, 'byte')}`;
        return fact(what, hex(message.address), structSubject(Message, message.address));
      }),
    ],
  };
};

export const messageDetails: Details = (system, address) => {
  const { mn_Node, memory } = new Message(system.os.memory.raw, address);
  const packet = new DosPacket(memory, mn_Node.ln_Name);
  const packets = packet.dp_Link.address === address ? [packet.address] : [];
  return {
    title: packets.length ? 'The message of a packet' : nodeName(system.os, mn_Node) || 'Message',
    stacks: allocationStack(system, 'allocated', address),
    sections: sectionOf('Packet', packets, (at) =>
      fact('ln_Name', hex(at), structSubject(DosPacket, at)),
    ),
  };
};

export const requestDetails: Details = (system, address) => {
  const { os } = system;
  const { io_Device } = new IORequest(os.memory.raw, address);
  const isInProgress = isBusy(os, address);
  const timed = timerRequests(os).rows.filter((each) => each.address === address);
  return {
    title: `A request to ${nodeName(os, io_Device) || 'no device'}`,
    actions: isInProgress ? [action('Abort', 'abort', address)] : [],
    stacks: installStack(system, isInProgress ? 'sent' : 'last sent', address),
    sections: sectionOf('Timer', timed, (request) =>
      fact('Time left', formatSeconds(secondsLeft(os, request))),
    ),
  };
};

export const semaphoreDetails: Details = ({ os, checks }, address) => {
  const semaphore = new SignalSemaphore(os.memory.raw, address);
  const { ss_Owner } = semaphore;
  const held = checks.holdings.all.filter(
    ({ kind, handle }) => kind === HELD_SEMAPHORE && handle === address,
  );
  return {
    title: dosSemaphores(os).get(address) ?? (nodeName(os, semaphore) || 'SignalSemaphore'),
    actions: [
      action('Release', 'release', address),
      ...(has(publicSemaphores(os), address) ? [action('Remove', 'removeSemaphore', address)] : []),
    ],
    stacks: held.slice(-MAX_STACKS).map(({ where, when }) => shownStack('obtained', where, when)),
    sections: [
      ...sectionOf('Owner', ss_Owner ? [ss_Owner] : [], (task) => taskFact(os, 'exclusive', task)),
      ...sectionOf('Waiters', waitersOf(semaphore), ({ task, isShared }) =>
        taskFact(os, isShared ? 'shared' : 'exclusive', task),
      ),
    ],
  };
};

export const interruptDetails: Details = (system, address) => {
  const { os } = system;
  const { is_Code } = new Interrupt(os.memory.raw, address);
  const source = SERVER_CHAINS.find((each) =>
    has(listMembers(Interrupt, [serverListOf(os, each) ?? []].flat()), address),
  );
  const isHandler = has(listMembers(Interrupt, [os.observed.ex_MemHandlers]), address);
  const code = is_Code ? ({ kind: 'code', address: is_Code } as const) : null;
  return {
    actions: [
      ...(source === undefined ? [] : [action('Remove', 'removeServer', address, source)]),
      ...(isHandler ? [action('Remove', 'removeHandler', address)] : []),
    ],
    stacks: installStack(system, 'installed', address),
    sections: [
      { title: 'Code', fields: [fact('is_Code', describeCode(os, is_Code) || 'NULL', code)] },
    ],
  };
};
