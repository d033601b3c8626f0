/** Sends the packets that concern a whole volume, or its handler. */
import type { Action } from '../../../../abi/dos/actions';
import { ACCESS, DOSFALSE } from '../../../../abi/dos/dos';
import { ACTION } from '../../../../abi/dos/packets';
import { MsgPort } from '../../../../abi/exec/tasks';
import type { Outcome } from '../../../kernel/calls/continuation';
import { procedure } from '../../../kernel/calls/procedure';
import type { Os } from '../../../kernel/os';
import { attempt, succeeds } from '../../context';
import { optional } from '../../dos-error';
import type { PacketRequest } from '../../handlers/registry';
import { ask, askFor } from '../ask';
import { DoPkt } from '../packets';
import { findPort, releaseLock } from '../places';

const askHandler = procedure('AskHandler', (name: string, request: PacketRequest) => ({
  name,
  request,
}))
  .let('port', (os, { name }) => findPort(os, name))
  .returns((os, { port, request }) => askFor(os, port, request));

function tell(os: Os, name: string, action: Action, ...args: unknown[]): Outcome<boolean> {
  return succeeds(os, () => askHandler(os, name, { action, args }));
}

export function Inhibit(os: Os, name: string, isOn: boolean): Outcome<boolean> {
  return tell(os, name, 'INHIBIT', isOn);
}

export function Format(os: Os, name: string, volume: string, dosType: number): Outcome<boolean> {
  return tell(os, name, 'FORMAT', volume, dosType);
}

export function Relabel(os: Os, name: string, volume: string): Outcome<boolean> {
  return tell(os, name, 'RENAME_DISK', volume);
}

const addBuffers = procedure('AddBuffers', (name: string, count: number) => ({ name, count }))
  .let('port', (os, { name }) => findPort(os, name))
  .returns((os, { port, count }) =>
    DoPkt(os, new MsgPort(os.memory, port), ACTION.MORE_CACHE, count),
  );

/** Some file systems give the number of buffers as the result, and others in IoErr. */
export function AddBuffers(os: Os, name: string, count: number): Outcome<number> {
  return attempt(os, DOSFALSE, () => addBuffers(os, name, count));
}

/** A handler that is too old to know the packet is a file system if its root can be locked. */
const isFileSystem = procedure('IsFileSystem', (name: string) => ({ name }))
  .let('port', (os, { name }) => findPort(os, name))
  .let('answer', (os, { port }) => optional(() => ask(os, port, 'IS_FILESYSTEM')))
  .returnIf(
    (_, { answer }) => answer !== null,
    (_, { answer }) => answer === true,
  )
  .let('root', (os, { port }) => ask(os, port, 'LOCATE_OBJECT', null, '', ACCESS.SHARED))
  .do((os, { root }) => releaseLock(os, root))
  .returns(() => true);

export function IsFileSystem(os: Os, name: string): Outcome<boolean> {
  return attempt(os, false, () => isFileSystem(os, name));
}
