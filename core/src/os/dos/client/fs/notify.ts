/** Asks a file system to tell a program when a file or a directory changes. */
import {
  NOTIFICATION,
  NOTIFY_CLASS,
  NotifyMessage,
  type NotifyRequest,
  NRF,
} from '../../../../abi/dos/notify';
import { unlink } from '../../../../abi/exec/lists';
import { Message, MsgPort } from '../../../../abi/exec/tasks';
import { readString } from '../../../../abi/memory';
import { freeSystem, newString } from '../../../exec/memory/heap';
import { ReplyMsg } from '../../../exec/ports';
import type { Outcome } from '../../../kernel/calls/continuation';
import { procedure } from '../../../kernel/calls/procedure';
import type { Os } from '../../../kernel/os';
import { succeeds } from '../../context';
import { allocated, optional } from '../../dos-error';
import { ask } from '../ask';
import { knownHandlerName } from '../handed-out';
import { findPlace, leavePlace } from '../places';
import { nameOfLock } from './full-names';
import { joinPath, splitDevice } from './path-strings';

const start = procedure('StartNotify', (request: NotifyRequest) => ({ request }))
  .let('name', (os, { request }) => readString(os.memory, request.nr_Name))
  .let('place', (os, { name }) => findPlace(os, name))
  .finally((os, { place }) => leavePlace(os, place))
  .let('directory', (os, { name, place: { port, lock } }) =>
    lock ? nameOfLock(os, lock) : (knownHandlerName(os, port) ?? `${splitDevice(name)[0] ?? ''}:`),
  )
  .do((os, { request, name, directory, place }) => {
    request.nr_FullName = allocated(newString(os, joinPath(directory, splitDevice(name)[1])));
    request.nr_Handler = place.port;
    request.nr_MsgCount = 0;
  })
  .onError((os, { request }) => forgetName(os, request))
  .do((os, { request, place }) => ask(os, place.port, 'ADD_NOTIFY', request))
  .returns((os, { request }) => {
    os.events.emit('acquired', { kind: NOTIFICATION, handle: request.address });
  });

function forgetName(os: Os, request: NotifyRequest): void {
  freeSystem(os, request.nr_FullName);
  request.nr_FullName = request.nr_Handler = 0;
}

export function StartNotify(os: Os, request: NotifyRequest): Outcome<boolean> {
  return succeeds(os, () => start(os, request));
}

/** The port may have other messages too, such as a window's, and those stay. */
function replyPending(os: Os, request: NotifyRequest): void {
  if (!(request.nr_Flags & NRF.SEND_MESSAGE)) return;
  const { mp_MsgList } = new MsgPort(os.memory, request.nr_Port);
  for (const message of [...mp_MsgList.members(Message)]) {
    const { nm_Class, nm_NReq } = new NotifyMessage(os.memory.raw, message.address);
    if (nm_Class !== NOTIFY_CLASS || nm_NReq !== request.address) continue;
    unlink(message);
    ReplyMsg(os, message);
  }
}

export const EndNotify = procedure('EndNotify', (request: NotifyRequest) => ({ request }))
  .returnIf(
    (_, { request }) => request.nr_Handler === 0,
    () => undefined,
  )
  .do((os, { request }) => optional(() => ask(os, request.nr_Handler, 'REMOVE_NOTIFY', request)))
  .returns((os, { request }) => {
    os.events.emit('released', { kind: NOTIFICATION, handle: request.address });
    replyPending(os, request);
    forgetName(os, request);
  });
