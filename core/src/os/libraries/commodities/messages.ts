/** A commodity message carries an input event from object to object, or a command to a broker. */
import { type Broker, CX_ROUTE_DEPTH, CXM, CxMsg, CxObj } from '../../../abi/commodities';
import { NT, unlink } from '../../../abi/exec/lists';
import { MEMF } from '../../../abi/exec/memory';
import type { MsgPort } from '../../../abi/exec/tasks';
import {
  IECLASS,
  IEPointerPixel,
  IEPointerTablet,
  IESUBCLASS,
  InputEvent,
} from '../../../abi/input';
import { listOf } from '../../../abi/rules/lists';
import { APTR } from '../../../abi/types';
import { allocate, freeSystem } from '../../exec/memory/heap';
import { PutMsg } from '../../exec/ports';
import type { Os } from '../../kernel/os';
import { commoditiesState, cxBase } from './state';

const POSITION_SIZES: Readonly<Record<number, number>> = {
  [IESUBCLASS.PIXEL]: IEPointerPixel.size,
  [IESUBCLASS.TABLET]: IEPointerTablet.size,
};

function newMessage(os: Os, type: number): CxMsg | null {
  const address = allocate(os, {
    size: CxMsg.size,
    requirements: MEMF.PUBLIC | MEMF.CLEAR,
    allocator: 'system',
    lentAs: 'a CxMsg',
    hasSizeLong: true,
  });
  if (!address) return null;
  commoditiesState(os).messages.set(address, true);
  const message = new CxMsg(os.memory, address);
  message.cxm_Message.mn_Node.ln_Type = NT.MESSAGE;
  message.cxm_Message.mn_Length = CxMsg.size;
  message.cxm_Message.mn_ReplyPort = cxBase(os).cx_ReplyPort;
  message.cxm_Type = type;
  return message;
}

/** Makes a message with a copy of an event, and of the position that it may point to. */
export function messageWith(os: Os, event: InputEvent): CxMsg | null {
  const message = newMessage(os, CXM.IEVENT);
  if (!message) return null;
  const { cxm_Event: copy, cxm_Position } = message;
  os.memory.copy(event.address, copy.address, InputEvent.size);
  copy.ie_NextEvent = 0;
  const size = copy.ie_Class === IECLASS.NEWPOINTERPOS && POSITION_SIZES[copy.ie_SubClass];
  if (size) {
    os.memory.copy(copy.ie_EventAddress, cxm_Position.address, size);
    copy.ie_EventAddress = cxm_Position.address;
  }
  return message;
}

export function send(os: Os, port: MsgPort, message: CxMsg | null, id: number): void {
  if (!message) return;
  message.cxm_ID = id;
  PutMsg(os, port, message.cxm_Message);
}

/** Sends a CXCMD_ command to a broker's owner, as the Exchange program would. */
export function sendCommand(os: Os, { br_Port }: Broker, command: number): void {
  if (br_Port) send(os, br_Port, newMessage(os, CXM.COMMAND), command);
}

export function CxMsgType(_: Os, message: CxMsg | null): number {
  return message?.cxm_Type ?? 0;
}

export function CxMsgID(_: Os, message: CxMsg | null): number {
  return message?.cxm_ID ?? 0;
}

export function CxMsgData(os: Os, message: CxMsg | null): number {
  return CxMsgType(os, message) ? (message?.cxm_Event.address ?? 0) : 0;
}

export function RouteCxMsg(_: Os, message: CxMsg | null, object: CxObj | null): void {
  if (message) message.cxm_Next = object?.address ?? 0;
}

export function DivertCxMsg(
  os: Os,
  message: CxMsg | null,
  head: CxObj | null,
  returnTo: CxObj | null,
): void {
  if (!message || !head) return;
  const { cxm_Depth: depth, cxm_Returns: returns } = message;
  if (depth >= CX_ROUTE_DEPTH) return DisposeCxMsg(os, message);
  APTR.write(os.memory, returns.address + depth * APTR.size, returnTo?.address ?? 0);
  message.cxm_Depth++;
  RouteCxMsg(os, message, head.co_Objects.first(CxObj));
}

export function DisposeCxMsg(os: Os, message: CxMsg | null): void {
  // The type is read first, so that a message that is gone already is reported as used.
  if (!message?.cxm_Type || !commoditiesState(os).messages.delete(message.address)) return;
  if (listOf(os.memory.raw, message.address)) unlink(message);
  freeSystem(os, message);
}
