/** These rules are about ports and messages. */
import { NT } from '../exec/lists';
import { Message, MsgPort } from '../exec/tasks';
import type { Struct } from '../struct';
import { listOf } from './lists';
import { type Breach, type CallSite, declareUse, harmfulArgument, type Keep } from './rule';

/** Programs that build a port by hand often leave out its node type. */
function looksLikePort({ mp_Node, mp_SigTask }: MsgPort): boolean {
  const ownerType = mp_SigTask?.tc_Node.ln_Type;
  return mp_Node.ln_Type === NT.MSGPORT || ownerType === NT.TASK || ownerType === NT.PROCESS;
}

/** Returns the port at which a message is queued, if there is one. */
export function portHolding({ memory, address }: Struct): MsgPort | null {
  const list = listOf(memory, address);
  if (!list) return null;
  const port = new MsgPort(memory, list - MsgPort.offsets.mp_MsgList);
  return looksLikePort(port) ? port : null;
}

export function portInitialised(_: CallSite, port: MsgPort): Breach | null {
  return port.mp_MsgList.mlh_Head
    ? null
    : harmfulArgument('was given a port whose message list was never set up', port.address);
}

export function notQueued(_: CallSite, message: Message): Breach | null {
  return portHolding(message)
    ? harmfulArgument('was given a message that is still queued at a port', message.address)
    : null;
}

/** AddPort makes the message list empty. */
export function portIsIdle(_: CallSite, port: MsgPort): Breach | null {
  const first = new Message(port.memory, port.mp_MsgList.mlh_Head);
  return port.is(portHolding(first))
    ? harmfulArgument('was given a port that has messages, which would be lost', port.address)
    : null;
}

/** Nobody waits for a reply that is left at its port, nor for a message without a reply port. */
function awaitsReply(message: Message): boolean {
  return message.mn_Node.ln_Type === NT.MESSAGE && message.mn_ReplyPort !== null;
}

export const QUEUED_MESSAGE = declareUse({
  what: 'a message that is still queued at a port',
  label: 'sent',
  lasts: ({ memory }, address, port) => {
    const message = new Message(memory, address);
    return message.mn_Node.ln_Type === NT.MESSAGE && portHolding(message)?.address === port;
  },
});

const PORT_WITH_MESSAGE = declareUse({
  what: 'a port that still holds a message which was never replied',
  label: 'message sent',
  lasts: ({ memory }, port, address) => {
    const message = new Message(memory, address);
    return awaitsReply(message) && portHolding(message)?.address === port;
  },
});

const AWAITED_PORT = declareUse({
  what: 'a port to which a reply is still to come',
  label: 'message sent',
  lasts: ({ memory }, port, address) => {
    const message = new Message(memory, address);
    // A message that has been taken may never be replied, so only one that is queued counts.
    const isOut = awaitsReply(message) && listOf(memory, address) !== 0;
    return isOut && message.mn_ReplyPort?.address === port;
  },
});

export function keepReplyPort(keep: Keep, message: Struct): void {
  const port = message.as(Message).mn_ReplyPort;
  if (port) keep(AWAITED_PORT, port.address, message.address);
}

export function keepMessage(keep: Keep, port: MsgPort, message: Message): void {
  keep(QUEUED_MESSAGE, message.address, port.address);
  keep(PORT_WITH_MESSAGE, port.address, message.address);
  keepReplyPort(keep, message);
}
