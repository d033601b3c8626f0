import { Interrupt } from '../../abi/exec/interrupts';
import { NT, unlink } from '../../abi/exec/lists';
import { MEMF } from '../../abi/exec/memory';
import { Message, MsgPort, PA, PF_ACTION, PORT, Task } from '../../abi/exec/tasks';
import { EXEC_VECTORS } from '../../abi/vectors/exec';
import { andThen, continuation, type Outcome } from '../kernel/calls/continuation';
import { procedure } from '../kernel/calls/procedure';
import type { Os } from '../kernel/os';
import { declareRoutine, type HostRoutine } from '../kernel/rom/routine';
import { Cause } from './interrupts/soft-interrupts';
import { sentRequests } from './libraries/busy-requests';
import { free } from './memory/heap';
import { allocateOrReclaim } from './memory/mem-handlers';
import { AllocSignal, FreeSignal, Signal, Wait } from './tasks/signals';

export function initialisePort(port: MsgPort, task: Task, signal: number): void {
  port.mp_Node.ln_Type = NT.MSGPORT;
  port.mp_Flags = PA.SIGNAL;
  port.mp_SigBit = signal;
  port.mp_SigTask = task;
  port.mp_MsgList.initialise(NT.MESSAGE);
}

/** Declares what a module does at once, and in the sender's task, as a message reaches its port. */
export function portServer(name: string, serve: (os: Os, port: MsgPort) => void): HostRoutine {
  const run = (os: Os): void => os.stop({ reason: 'fatal', message: `${name} was called` });
  return declareRoutine({ name, run, servePort: serve });
}

export function initialiseServedPort(os: Os, port: MsgPort, server: HostRoutine): void {
  initialisePort(port, new Task(os.memory, os.rom.addressOf(server)), 0);
  port.mp_Flags = PA.CALL;
}

const PORT_MEMORY = {
  size: MsgPort.size,
  requirements: MEMF.PUBLIC | MEMF.CLEAR,
  allocator: 'CreateMsgPort',
};

export const CreateMsgPort = procedure('CreateMsgPort', () => ({}))
  .let('signal', (os) => AllocSignal(os, -1))
  .let('address', (os, { signal }) => (signal < 0 ? 0 : allocateOrReclaim(os, PORT_MEMORY)))
  .returns((os, { signal, address }) => {
    if (address) initialisePort(new MsgPort(os.memory, address), os.thisTask, signal);
    else FreeSignal(os, signal);
    return address;
  });

export function DeleteMsgPort(os: Os, port: MsgPort | null): void {
  if (!port) return;
  FreeSignal(os, port.mp_SigBit);
  free(os, port.address, MsgPort.size, 'DeleteMsgPort');
}

/** Makes a port public. This also empties its queue. */
export function AddPort(os: Os, port: MsgPort): void {
  port.mp_Node.ln_Type = NT.MSGPORT;
  port.mp_MsgList.initialise(NT.MESSAGE);
  os.sysBase.PortList.enqueue(port);
  os.events.emit('systemChanged', { kind: 'installed', handle: port.address });
}

export function RemPort(_: Os, port: MsgPort): void {
  unlink(port);
}

export function FindPort(os: Os, name: string): MsgPort | null {
  return os.sysBase.PortList.findName(MsgPort, name);
}

export function PutMsg(os: Os, port: MsgPort, message: Message): void {
  message.mn_Node.ln_Type = NT.MESSAGE;
  deliver(os, port, message);
}

export function ReplyMsg(os: Os, message: Message): void {
  const port = message.mn_ReplyPort;
  sentRequests(os).delete(message.address);
  message.mn_Node.ln_Type = port ? NT.REPLYMSG : NT.FREEMSG;
  if (port) deliver(os, port, message);
}

function deliver(os: Os, port: MsgPort, message: Message): void {
  port.mp_MsgList.addTail(message);
  const action = port.mp_Flags & PF_ACTION;
  const task = port.mp_SigTask;
  if (!task || action === PA.IGNORE) return;
  if (action === PA.SIGNAL) Signal(os, task, 1 << port.mp_SigBit);
  else if (action === PA.SOFTINT) Cause(os, task.as(Interrupt));
  else callOwner(os, port, task.address);
}

/** Only the ROM's own ports may have code called. */
function callOwner(os: Os, port: MsgPort, code: number): void {
  const serve = os.rom.trapAt(code)?.servePort;
  if (serve) serve(os, port);
  else
    os.stop({ reason: 'unimplemented', what: `The undocumented message port action ${PA.CALL}` });
}

/** Takes the oldest message from a port, or returns null. */
export function GetMsg(_: Os, port: MsgPort): Message | null {
  return port.mp_MsgList.removeHead(Message);
}

/** Sleeps until the port holds a message, and returns the oldest without taking it. */
export function WaitPort(os: Os, port: MsgPort): Outcome<Message> {
  return (
    port.mp_MsgList.first(Message) ??
    andThen(os, Wait(os, 1 << port.mp_SigBit), waitPortAgain(port))
  );
}

const waitPortAgain = continuation('WaitPortAgain', [PORT], WaitPort, EXEC_VECTORS.WaitPort);
