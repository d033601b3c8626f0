/** Tells programs of changes to the files and directories that they watch. */
import {
  NOTIFY_CLASS,
  NOTIFY_CODE,
  NotifyMessage,
  NotifyRequest,
  NRF,
} from '../../../abi/dos/notify';
import { MsgPort } from '../../../abi/exec/tasks';
import { Table } from '../../../machine/checkpoint';
import { freeSystem, newStruct } from '../../exec/memory/heap';
import { PutMsg } from '../../exec/ports';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';
import type { VolumePath } from '../state';
import { signalIfAlive } from './console';
import { foldCase } from './storage/storage';
import { entryAt, parentOf } from './volume-paths';

interface Watch extends VolumePath {
  /** This is the port of the handler, to which the messages come back. */
  readonly port: number;
  /** The object has changed again while NRF_WAIT_REPLY held the next message back. */
  readonly isDue: boolean;
}

const notification = moduleState(() => ({
  /** The key is the address of the NotifyRequest. */
  watches: new Table<number, Watch>(),
  /** This maps each message that is out to its request, or to zero once that has ended. */
  messages: new Table<number, number>(),
}));

function notify(os: Os, request: NotifyRequest, watch: Watch): void {
  const { watches, messages } = notification(os);
  const flags = request.nr_Flags;
  if (flags & NRF.SEND_SIGNAL) signalIfAlive(os, request.nr_Port, 1 << request.nr_SignalNum);
  if (!(flags & NRF.SEND_MESSAGE)) return;
  const isDue = (flags & NRF.WAIT_REPLY) !== 0 && request.nr_MsgCount > 0;
  watches.set(request.address, { ...watch, isDue });
  const message = isDue ? null : newStruct(os, NotifyMessage);
  if (!message) return;
  message.nm_ExecMessage.mn_ReplyPort = new MsgPort(os.memory, watch.port);
  message.nm_ExecMessage.mn_Length = NotifyMessage.size;
  message.nm_Class = NOTIFY_CLASS;
  message.nm_Code = NOTIFY_CODE;
  message.nm_NReq = request.address;
  request.nr_MsgCount++;
  messages.set(message.address, request.address);
  PutMsg(os, new MsgPort(os.memory, request.nr_Port), message.nm_ExecMessage);
}

/** The object need not exist yet. */
export function addNotify(os: Os, port: number, request: NotifyRequest, object: VolumePath): void {
  const watch = { volume: object.volume, path: object.path, port, isDue: false };
  notification(os).watches.set(request.address, watch);
  if (request.nr_Flags & NRF.NOTIFY_INITIAL && entryAt(os, object)) notify(os, request, watch);
}

export function removeNotify(os: Os, { address }: NotifyRequest): void {
  const { watches, messages } = notification(os);
  watches.delete(address);
  for (const [message, request] of messages) if (request === address) messages.set(message, 0);
}

function foldedName({ volume, path }: VolumePath): string {
  return `${volume}:${foldCase(path.join('/'))}`;
}

/** Notifies those who watch one of these objects, or the directory that it is in. */
export function noteChanged(os: Os, ...objects: VolumePath[]): void {
  const { watches } = notification(os);
  if (watches.size === 0) return;
  const names = objects.flatMap((each) => [each, parentOf(each)]).map(foldedName);
  for (const [request, watch] of [...watches]) {
    if (!names.includes(foldedName(watch))) continue;
    // A program that ends without EndNotify has been reported, and its request may be gone.
    if (os.memory.raw.isWritable(request, NotifyRequest.size))
      notify(os, new NotifyRequest(os.memory, request), watch);
    else watches.delete(request);
  }
}

export function isNotification(os: Os, message: number): boolean {
  return notification(os).messages.has(message);
}

export function notificationReturned(os: Os, message: number): void {
  const { watches, messages } = notification(os);
  const request = new NotifyRequest(os.memory, messages.get(message) ?? 0);
  const watch = watches.get(request.address);
  messages.delete(message);
  freeSystem(os, message);
  if (!watch) return;
  request.nr_MsgCount--;
  if (watch.isDue) notify(os, request, watch);
}
