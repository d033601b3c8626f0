/** Runs the process of one of the system's own handlers, which answers the packets at its port. */
import {
  type Action,
  actionOf,
  decodeArguments,
  encodeResult,
  failureResultOf,
} from '../../../abi/dos/actions';
import { ERROR } from '../../../abi/dos/errors';
import { DosPacket } from '../../../abi/dos/packets';
import type { Process } from '../../../abi/dos/process';
import { followUp } from '../../kernel/calls/activation';
import { later, type Outcome, proceed } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { hostRoutine } from '../../kernel/rom/routine';
import { argumentsIn, packetIn, ReplyPkt, waitForMessage } from '../client/packets';
import { newProcess, startProcess } from '../client/process/processes';
import { IoErr, thisProcess, transact } from '../context';
import { DosError } from '../dos-error';
import { dosState } from '../state';
import { isNotification, notificationReturned } from './notification';
import { type Handler, handlerAt, serve } from './registry';

const HANDLER_PRIORITY = 10;
const HANDLER_STACK = 1024;

/** Returns dp_Res1, and leaves dp_Res2 in the handler's IoErr. */
function answer(os: Os, port: number, packet: DosPacket): Outcome<number> {
  const action = actionOf(packet.dp_Type);
  const handler = handlerAt(os, port);
  return transact(os, failureResultOf(action), () => {
    if (!action || !handler) throw new DosError(ERROR.ACTION_NOT_KNOWN);
    const args = decodeArguments(os.memory, action, argumentsIn(os, packet));
    return encoded(os, serve(os, handler, port, { action, args }), action);
  });
}

const encoded = followUp('PacketResult', (_, result, action: Action) =>
  encodeResult(action, result),
);

const takeMessage = procedure('HandlerTakesMessage', (port: number) => ({ port }))
  .let('message', (os) => waitForMessage(os))
  .returnIf(
    (os, { message }) => isNotification(os, message),
    (os, { message }) => notificationReturned(os, message),
  )
  .let('packet', (os, { message }) => new DosPacket(os.memory, packetIn(os, message)))
  .do((os, { port }) => dosState(os).busyHandlers.set(port, true))
  .let('result', (os, { port, packet }) => answer(os, port, packet))
  .do((os, { port }) => dosState(os).busyHandlers.delete(port))
  .returns((os, { packet, result }) => ReplyPkt(os, packet, result, IoErr(os)));

export const serveForever = procedure('HandlerServes', (port: number) => ({ port }))
  .while(
    () => true,
    (loop) => loop.do((os, { port }) => takeMessage(os, port)).do(() => later()),
  )
  .returns(() => 0);

const handlerMain = hostRoutine('Handler', (os) =>
  proceed(os, serveForever(os, thisProcess(os).pr_MsgPort.address)),
);

/** Makes a process that has been started known as one of the system's handlers. Returns its port. */
export function becomeHandler(os: Os, process: Process, handler: Handler): number {
  const port = process.pr_MsgPort.address;
  dosState(os).handlers.set(port, handler.name);
  os.events.emit('systemTaskStarted', { task: process.pr_Task });
  return port;
}

export function startHandler(os: Os, name: string, handler: Handler): Process {
  const process = newProcess(os, { name, priority: HANDLER_PRIORITY, stackSize: HANDLER_STACK });
  startProcess(os, process, os.rom.addressOf(handlerMain));
  becomeHandler(os, process, handler);
  return process;
}
