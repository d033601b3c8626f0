/** Runs the process of a handler, which answers the packets that come to its port. */
import { DosPacket, PACKET } from '../../../abi/dos/packets';
import type { Process } from '../../../abi/dos/process';
import {
  andThen,
  continuation,
  later,
  type Outcome,
  proceed,
} from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { hostRoutine } from '../../kernel/rom/routine';
import { ReplyPkt, WaitPkt } from '../client/packets';
import { newProcess, startProcess } from '../client/process/processes';
import { IoErr, thisProcess } from '../context';
import { act } from './actions';

const HANDLER_PRIORITY = 10;
const HANDLER_STACK = 1024;

function nextPacket(os: Os): Outcome<undefined> {
  return andThen(os, WaitPkt(os), packetArrived());
}

const packetArrived = continuation('PacketArrived', [], (os, address) => {
  const packet = new DosPacket(os.memory, address);
  return andThen(os, act(os, thisProcess(os).pr_MsgPort.address, packet), packetDone(packet));
});

const packetDone = continuation(
  'PacketDone',
  [PACKET],
  (os, packet, result): Outcome<undefined> => {
    ReplyPkt(os, packet, result, IoErr(os));
    return later(handlerAgain());
  },
);

const handlerAgain = continuation('HandlerAgain', [], nextPacket);
const handlerMain = hostRoutine('Handler', (os) => proceed(os, nextPacket(os)));

export function startHandler(os: Os, name: string): Process {
  const process = newProcess(os, { name, priority: HANDLER_PRIORITY, stackSize: HANDLER_STACK });
  startProcess(os, process, os.rom.addressOf(handlerMain));
  return process;
}
