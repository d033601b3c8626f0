/** Sends IntuiMessages, and frees each as soon as it is replied. */
import { unlink } from '../../abi/exec/lists';
import { Message, type MsgPort } from '../../abi/exec/tasks';
import { ExtIntuiMessage, IDCMP, IntuiMessage } from '../../abi/intuition/idcmp';
import { KEY_HISTORY_LENGTH, PrivateWindow } from '../../abi/intuition/private';
import { WFLG, type Window } from '../../abi/intuition/windows';
import { portHolding } from '../../abi/rules/messages';
import { ULONG } from '../../abi/types';
import { Table } from '../../machine/checkpoint';
import { allocateLent, freeSystem } from '../exec/memory/heap';
import { initialiseServedPort, portServer, PutMsg } from '../exec/ports';
import { moduleState } from '../kernel/module-state';
import type { Os } from '../kernel/os';
import { intuitionBase } from './state';

export interface IntuiEvent {
  readonly class: number;
  readonly code?: number;
  /** By default these are the qualifiers of the latest input event. */
  readonly qualifier?: number;
  /** This goes into IAddress, which by default points to the window. */
  readonly address?: number;
  /** These become a tag list that IAddress points to, and that lasts as long as the message. */
  readonly tags?: Iterable<readonly [tag: number, data: number]>;
  /** This long is stored for IAddress to point to, as a raw key needs. */
  readonly deadKeys?: number;
  /** By default this is the pointer's position in the window. */
  readonly mouse?: { readonly x: number; readonly y: number };
  /** The message counts against this limit of the window's, and is not sent if that is reached. */
  readonly queue?: 'Mouse' | 'Repeat';
}

interface Sent {
  readonly window: number;
  readonly class: number;
  readonly queue: IntuiEvent['queue'];
}

/** These messages have been sent and not yet replied. */
const outstanding = moduleState(() => new Table<number, Sent>());

const listeners: ((os: Os, message: IntuiMessage) => void)[] = [];

/** Has a function called with each message that is about to be freed. Call this as a module loads. */
export function onMessageDone(listener: (os: Os, message: IntuiMessage) => void): void {
  listeners.push(listener);
}

export function wantsMessage(window: Window, messageClass: number): boolean {
  return (window.IDCMPFlags & messageClass) !== 0 && window.UserPort !== null;
}

/** Returns the message, or null if the window does not want it or there is no memory for it. */
export function sendIntuiMessage(os: Os, window: Window, event: IntuiEvent): IntuiMessage | null {
  const { queue } = event;
  const port = wantsMessage(window, event.class) ? window.UserPort : null;
  const own = window.as(PrivateWindow);
  if (!port || (queue && own[`${queue}Pending`] >= own[`${queue}Queue`])) return null;
  const message = buildMessage(os, window, event);
  if (!message) return null;
  if (queue) own[`${queue}Pending`]++;
  own.Unreplied++;
  own.LastPort = port;
  outstanding(os).set(message.address, { window: window.address, class: event.class, queue });
  PutMsg(os, port, message.ExecMessage);
  return message;
}

/**
 * Returns the address at which the long now lies. It outlasts the message, since programs commonly
 * copy a message, reply it, and only then convert the key.
 */
function storeDeadKeys(os: Os, deadKeys: number): number {
  const base = intuitionBase(os);
  const index = base.NextInKeyHistory % KEY_HISTORY_LENGTH;
  base.NextInKeyHistory = index + 1;
  const address = base.KeyHistory.address + index * ULONG.size;
  os.memory.write32(address, deadKeys);
  return address;
}

function buildMessage(os: Os, window: Window, event: IntuiEvent): IntuiMessage | null {
  const base = intuitionBase(os);
  const { tags, deadKeys } = event;
  const extra = tags ? [...[...tags].flat(), 0, 0] : [];
  const address = allocateLent(
    os,
    ExtIntuiMessage.size + extra.length * ULONG.size,
    tags ? 'an IntuiMessage with a tag list' : 'an IntuiMessage',
  );
  if (!address) return null;
  const behind = address + ExtIntuiMessage.size;
  extra.forEach((value, index) => os.memory.write32(behind + index * ULONG.size, value));
  const message = new IntuiMessage(os.memory, address);
  message.ExecMessage.mn_ReplyPort = base.ReplyPort;
  message.ExecMessage.mn_Length = ExtIntuiMessage.size - Message.size;
  message.Class = event.class;
  message.Code = event.code ?? 0;
  message.Qualifier = event.qualifier ?? base.Qualifier;
  if (deadKeys !== undefined) message.IAddress = storeDeadKeys(os, deadKeys);
  else message.IAddress = tags ? behind : (event.address ?? window.address);
  message.MouseX = event.mouse?.x ?? window.MouseX;
  message.MouseY = event.mouse?.y ?? window.MouseY;
  message.Seconds = base.Seconds;
  message.Micros = base.Micros;
  message.IDCMPWindow = window.address;
  return message;
}

function retire(os: Os, message: IntuiMessage): void {
  const sent = outstanding(os).get(message.address);
  // A program may reply a message of its own making to a window's port.
  if (!sent) return;
  outstanding(os).delete(message.address);
  const window = new PrivateWindow(os.memory, sent.window);
  window.Unreplied--;
  if (sent.queue) window[`${sent.queue}Pending`]--;
  if (sent.class === IDCMP.INTUITICKS) window.Flags &= ~WFLG.WINDOWTICKED;
  for (const listener of listeners) listener(os, message);
  freeSystem(os, message);
}

function collectReplies(os: Os, { mp_MsgList }: MsgPort): void {
  for (let reply; (reply = mp_MsgList.removeHead(IntuiMessage));) retire(os, reply);
}

const replyServer = portServer('IntuitionTakesReply', collectReplies);

export function initialiseReplyPort(os: Os, port: MsgPort): void {
  initialiseServedPort(os, port, replyServer);
}

/** Takes back all of a window's messages, whether they are still queued or not. */
export function reclaimMessages(os: Os, window: Window): void {
  for (const [address, sent] of [...outstanding(os)]) {
    if (sent.window !== window.address) continue;
    // The port may have been freed, which is a fault that has been reported already.
    const unchecked = new Message(os.memory.raw, address);
    if (portHolding(unchecked)) unlink(unchecked);
    retire(os, new IntuiMessage(os.memory, address));
  }
}
