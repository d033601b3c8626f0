/** Sends packets, waits for them and answers them. */
import { nameOfPacket } from '../../../abi/dos/actions';
import { DOSFALSE } from '../../../abi/dos/dos';
import { ERROR } from '../../../abi/dos/errors';
import { ACTION, DosPacket, StandardPacket } from '../../../abi/dos/packets';
import { unlink } from '../../../abi/exec/lists';
import { Message, MsgPort, SIGB_DOS } from '../../../abi/exec/tasks';
import { GuestError } from '../../../abi/guest-error';
import { longAligned, writeBString, writeString } from '../../../abi/memory';
import { embedded, ref, struct } from '../../../abi/struct';
import { fromBptr, toBptr, ULONG, UWORD } from '../../../abi/types';
import { EXEC_VECTORS } from '../../../abi/vectors/exec';
import { isInRom } from '../../../machine/configuration';
import { freeSystem, newStruct } from '../../exec/memory/heap';
import { GetMsg, initialisePort, PutMsg, WaitPort } from '../../exec/ports';
import { SetSignal, Wait } from '../../exec/tasks/signals';
import { followUp } from '../../kernel/calls/activation';
import {
  andThen,
  callGuest,
  callVector,
  continuation,
  type Outcome,
} from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { attempt, callingProcess, SetIoErr, thisProcess } from '../context';
import { allocated, DosError } from '../dos-error';
import { forgetLock, noteReply } from './handed-out';

/** A string goes to the handler as a BCPL string, unless it is wrapped. */
export type PacketArgument = number | string | { readonly cString: string };

export interface Reply {
  readonly result: number;
  readonly error: number;
  /** A handler that starts may name its port here. */
  readonly arg4: number;
}

const MAX_BCPL_STRING = 255;
const ARGUMENT_FIELDS = ['dp_Arg1', 'dp_Arg2', 'dp_Arg3', 'dp_Arg4', 'dp_Arg5'] as const;

/** The port is for a plain task, which has none of its own. The strings follow the struct. */
class Envelope extends struct('Envelope', {
  packet: embedded(StandardPacket),
  port: embedded(MsgPort),
}) {}

export function linkPacket({ sp_Msg, sp_Pkt }: StandardPacket): void {
  sp_Msg.mn_Node.ln_Name = sp_Pkt.address;
  sp_Pkt.dp_Link = sp_Msg;
}

export function packetIn(os: Os, message: number): number {
  return new Message(os.memory, message).mn_Node.ln_Name;
}

/** The arguments that a packet does not use need not have been set. */
export function argumentsIn(os: Os, { address }: DosPacket): number[] {
  const packet = new DosPacket(os.memory.raw, address);
  return ARGUMENT_FIELDS.map((field) => packet[field]);
}

/** A monitor such as SnoopDos patches PutMsg in order to see the packets. */
export function isPutMsgPatched(os: Os): boolean {
  const jump = os.sysBase.address + EXEC_VECTORS.PutMsg.offset;
  return !isInRom(os.memory.raw.read32(jump + UWORD.size));
}

function post(os: Os, port: MsgPort, message: Message): Outcome<void> {
  if (!isPutMsgPatched(os)) return PutMsg(os, port, message);
  return callVector(os.sysBase, EXEC_VECTORS.PutMsg.offset, { a0: port, a1: message });
}

export function SendPkt(
  os: Os,
  packet: DosPacket,
  port: MsgPort,
  replyPort: MsgPort,
): Outcome<void> {
  packet.dp_Port = replyPort;
  packet.dp_Link.mn_ReplyPort = replyPort;
  if (packet.dp_Type === ACTION.FREE_LOCK) forgetLock(os, fromBptr(packet.dp_Arg1));
  return post(os, port, packet.dp_Link);
}

/** Takes the next message from the caller's own port, or from its pr_PktWait function. */
export function waitForMessage(os: Os): Outcome<number> {
  const { pr_PktWait, pr_MsgPort } = thisProcess(os);
  if (pr_PktWait) return callGuest(pr_PktWait, {});
  return andThen(os, WaitPort(os, pr_MsgPort), takeMessage());
}

const takeMessage = continuation(
  'TakePacket',
  [],
  (os) => GetMsg(os, thisProcess(os).pr_MsgPort)?.address ?? 0,
);

export function WaitPkt(os: Os): Outcome<number> {
  return andThen(os, waitForMessage(os), unwrap());
}

const unwrap = continuation('UnwrapPacket', [], (os, message) => message && packetIn(os, message));

export function ReplyPkt(os: Os, packet: DosPacket, result: number, error: number): Outcome<void> {
  const sender = packet.dp_Port;
  packet.dp_Res1 = result;
  packet.dp_Res2 = error;
  packet.dp_Port = thisProcess(os).pr_MsgPort;
  return post(os, sender, packet.dp_Link);
}

function roomFor(argument: PacketArgument): number {
  if (typeof argument === 'number') return 0;
  if (typeof argument === 'object') return longAligned(argument.cString.length + 1);
  if (argument.length > MAX_BCPL_STRING) throw new DosError(ERROR.INVALID_COMPONENT_NAME);
  return longAligned(argument.length + 2);
}

function newEnvelope(os: Os, type: number, args: readonly PacketArgument[]): Envelope {
  const room = args.reduce<number>((sum, each) => sum + roomFor(each), ULONG.size);
  const envelope = allocated(newStruct(os, Envelope, room));
  const { sp_Pkt } = envelope.packet;
  linkPacket(envelope.packet);
  initialisePort(envelope.port, os.thisTask, SIGB_DOS);
  sp_Pkt.dp_Type = type;
  let next = longAligned(envelope.address + Envelope.size);
  ARGUMENT_FIELDS.forEach((field, index) => {
    const argument = args[index] ?? 0;
    if (typeof argument === 'string') writeBString(os.memory, next, argument, roomFor(argument));
    if (typeof argument === 'object') writeString(os.memory, next, argument.cString);
    if (typeof argument === 'number') sp_Pkt[field] = argument;
    else sp_Pkt[field] = typeof argument === 'string' ? toBptr(next) : next;
    next += roomFor(argument);
  });
  return envelope;
}

function replyPortFor(os: Os, envelope: Envelope): MsgPort {
  return callingProcess(os)?.pr_MsgPort ?? envelope.port;
}

/** Other messages at the port are left where they are, with their signal. */
const awaitReply = continuation(
  'AwaitPacketReply',
  [ref(() => Envelope)],
  (os, envelope): Outcome<number> => {
    const packetWait = callingProcess(os)?.pr_PktWait;
    if (packetWait) return andThen(os, callGuest(packetWait, {}), checkMessage(envelope));
    const port = replyPortFor(os, envelope);
    const signal = 1 << port.mp_SigBit;
    if (!port.mp_MsgList.includes(envelope))
      return andThen(os, Wait(os, signal), awaitReply(envelope));
    unlink(envelope);
    if (!port.mp_MsgList.isEmpty) SetSignal(os, signal, signal);
    return 0;
  },
  {
    waitsFor: (_, { packet }) => ({ words: `the reply to ${nameOfPacket(packet.sp_Pkt.dp_Type)}` }),
  },
);

const checkMessage = continuation('CheckPacketReply', [ref(() => Envelope)], (_, sent, message) => {
  if (message !== sent.address)
    throw new GuestError('The pr_PktWait function has returned a message that is not the reply');
  return 0;
});

/** Sends a packet and waits for its reply. The arguments begin with dp_Arg1. */
export const exchange = procedure(
  'ExchangePacket',
  (port: number, type: number, args: readonly PacketArgument[]) => ({ port, type, args }),
)
  .let('envelope', (os, { type, args }) => newEnvelope(os, type, args))
  .do((os, { port, type, args, envelope }) => {
    os.events.emit('packetAsked', { port, type, args });
    os.events.emit('replyAwaited', { port, type });
    const to = new MsgPort(os.memory, port);
    return SendPkt(os, envelope.packet.sp_Pkt, to, replyPortFor(os, envelope));
  })
  .do((os, { envelope }) => awaitReply(envelope).resume(os, 0))
  .returns((os, { port, type, envelope }): Reply => {
    const packet = new DosPacket(os.memory.raw, envelope.packet.sp_Pkt.address);
    const reply = { result: packet.dp_Res1, error: packet.dp_Res2, arg4: packet.dp_Arg4 };
    os.events.emit('replyAwaited', null);
    os.events.emit('packetAnswered', reply);
    noteReply(os, port, type, argumentsIn(os, packet), reply.result);
    freeSystem(os, envelope);
    return reply;
  });

/** Returns dp_Res1 as it is, and puts dp_Res2 in IoErr. */
const unpackReply = followUp('UnpackReply', (os, { result, error }: Reply, _: null) => {
  SetIoErr(os, error);
  return result;
});

export function DoPkt(os: Os, port: MsgPort, action: number, ...args: number[]): Outcome<number> {
  return attempt(os, DOSFALSE, () =>
    unpackReply(os, exchange(os, port.address, action, args), null),
  );
}

/** The autodocs say that this does nothing. */
export function AbortPkt(): void {
  // The packet comes back when the handler is done with it.
}
