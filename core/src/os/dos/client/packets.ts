/** Sends and answers packets. */
import { DOSFALSE } from '../../../abi/dos/dos';
import { type DosPacket, StandardPacket } from '../../../abi/dos/packets';
import { unlink } from '../../../abi/exec/lists';
import type { MsgPort } from '../../../abi/exec/tasks';
import { ref } from '../../../abi/struct';
import { waitsFor } from '../../../abi/vectors/facts';
import { freeSystem } from '../../exec/memory/heap';
import { GetMsg, PutMsg, WaitPort } from '../../exec/ports';
import { Wait } from '../../exec/tasks/signals';
import { andThen, continuation, type Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { attempt, SetIoErr, thisProcess } from '../context';
import { newPacket } from './dos-objects';

export function SendPkt(os: Os, packet: DosPacket, port: MsgPort, replyPort: MsgPort): void {
  packet.dp_Port = replyPort;
  packet.dp_Link.mn_ReplyPort = replyPort;
  PutMsg(os, port, packet.dp_Link);
}

/** Returns the next packet that arrives at the caller's own port. */
export function WaitPkt(os: Os): Outcome<number> {
  return andThen(os, WaitPort(os, thisProcess(os).pr_MsgPort), takePacket());
}

const takePacket = continuation(
  'TakePacket',
  [],
  (os) => GetMsg(os, thisProcess(os).pr_MsgPort)?.mn_Node.ln_Name ?? 0,
);

export function ReplyPkt(os: Os, packet: DosPacket, result: number, error: number): void {
  const sender = packet.dp_Port;
  packet.dp_Res1 = result;
  packet.dp_Res2 = error;
  packet.dp_Port = thisProcess(os).pr_MsgPort;
  PutMsg(os, sender, packet.dp_Link);
}

export function DoPkt(os: Os, port: MsgPort, action: number, ...args: number[]): Outcome<number> {
  return attempt(os, DOSFALSE, () => {
    const packet = newPacket(os);
    const [dp_Arg1, dp_Arg2, dp_Arg3, dp_Arg4, dp_Arg5] = args;
    Object.assign(packet.sp_Pkt, { dp_Type: action, dp_Arg1, dp_Arg2, dp_Arg3, dp_Arg4, dp_Arg5 });
    SendPkt(os, packet.sp_Pkt, port, thisProcess(os).pr_MsgPort);
    return awaitReply(packet).resume(os, 0);
  });
}

/** Other messages at the port are left where they are. */
const awaitReply = continuation(
  'AwaitPacketReply',
  [ref(() => StandardPacket)],
  (os, packet): Outcome<number> => {
    const port = thisProcess(os).pr_MsgPort;
    if (!port.mp_MsgList.includes(packet)) {
      return andThen(os, Wait(os, 1 << port.mp_SigBit), awaitReply(packet));
    }
    unlink(packet);
    const { dp_Res1, dp_Res2 } = packet.sp_Pkt;
    freeSystem(os, packet);
    SetIoErr(os, dp_Res2);
    return dp_Res1;
  },
  waitsFor("a packet's reply"),
);

/** The autodocs say that this does nothing. */
export function AbortPkt(): void {
  // The packet comes back when the handler is done with it.
}
