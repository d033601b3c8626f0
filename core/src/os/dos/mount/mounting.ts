/** Puts DeviceNodes on the DOS list, and starts the handlers that are not to wait for a first use. */
import { DosList, LDF } from '../../../abi/dos/dos-list';
import { ERROR } from '../../../abi/dos/errors';
import { ADNF, BootNode } from '../../../abi/expansion';
import type { MountEntry } from '../../../formats/mountlist';
import { Cell } from '../../../machine/checkpoint';
import { procedure } from '../../kernel/calls/procedure';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';
import { findExpansionBase } from '../../libraries/expansion/base';
import { afterDos } from '../after-dos';
import { ask } from '../client/ask';
import { AddDosEntry, findEntry, linkEntry } from '../client/fs/dos-list';
import { startDevice } from '../client/start-handler';
import { DosError, optional } from '../dos-error';
import { dosState } from '../state';
import { newDeviceNode } from './device-nodes';
import { findFileSystem, useFileSystem } from './file-systems';

/** These are the addresses of the nodes whose handlers the boot or the mounter is to start. */
const waiting = moduleState(() => new Cell<readonly number[]>([]));

/** Until the file system has started, expansion.library keeps the nodes that it is given. */
export function hasMounted(os: Os): boolean {
  return dosState(os).disks.surveys.size > 0;
}

/**
 * A file system answers its startup packet before it has looked at the disk. So this waits for the
 * answer to a second one, by when the volume's name is known.
 */
const activate = procedure('ActivateDevice', (node: DosList) => ({ node }))
  .let('port', (os, { node }) => startDevice(os, node, `${node.name}:`))
  .do(
    (os, { node, port }) =>
      node.dol_Task === port && optional(() => ask(os, port, 'IS_FILESYSTEM')),
  )
  .catch((_, { node }, error) => {
    if (!(error instanceof DosError) || !node) throw error;
    throw new DosError(error.code, `cannot start the handler of ${node.name}: (${error.message})`);
  })
  .returns(() => undefined);

export function startLater(os: Os, node: DosList): void {
  waiting(os).value = [...waiting(os).value, node.address];
}

const startOrLog = procedure('StartOrLog', (node: DosList) => ({ node }))
  .catch((os, _, error) => os.events.emit('debugOutput', { text: `${error.message}\n` }))
  .returns((os, { node }) => activate(os, node));

/** A handler that fails here is tried again at its first use, so the boot goes on. */
export const startWaiting = procedure('StartWaitingDevices', () => ({}))
  .let('nodes', (os) => waiting(os).value)
  .do((os) => (waiting(os).value = []))
  .each(
    'node',
    (_, { nodes }) => nodes,
    (loop) => loop.do((os, { node }) => startOrLog(os, new DosList(os.memory, node))),
  )
  .returns(() => undefined);

/** Returns 1, or 0 if the name is taken. A node with no code gets the file system in ROM. */
export const addDevice = procedure('AddDosDevice', (node: DosList, starts: boolean) => ({
  node,
  starts,
}))
  .returnIf(
    (os, { node }) => !AddDosEntry(os, node),
    () => 0,
  )
  .do((os, { node, starts }) => starts && !node.dol_Task && startOrLog(os, node))
  .returns(() => 1);

/** Throws a DosError if the name is taken. */
function addEntryOf(os: Os, entry: MountEntry): DosList {
  const { name, startup, prefersResident } = entry;
  if (findEntry(os, name, LDF.DEVICES | LDF.ASSIGNS))
    throw new DosError(ERROR.OBJECT_EXISTS, `${name}: is already mounted`);
  const node = newDeviceNode(os, entry);
  const isDisk = typeof startup === 'object';
  const resident = isDisk && prefersResident && findFileSystem(os, startup.environment.de_DosType);
  if (resident) useFileSystem(node, resident);
  linkEntry(os, node);
  return node;
}

export const mountEntry = procedure('MountEntry', (entry: MountEntry) => ({ entry }))
  .let('node', (os, { entry }) => addEntryOf(os, entry))
  .returns((os, { entry, node }) => (entry.activate ? activate(os, node) : undefined));

/** Adds the user's devices, and those that drivers have left with expansion.library. */
export function addBootDevices(os: Os): void {
  for (const entry of dosState(os).options.mounts ?? []) addEntryOf(os, entry);
  for (const { bn_DeviceNode, bn_Flags } of findExpansionBase(os)?.MountList.members(BootNode) ??
    []) {
    const node = new DosList(os.memory, bn_DeviceNode);
    if (AddDosEntry(os, node) && bn_Flags & ADNF.STARTPROC && !node.dol_Task) startLater(os, node);
  }
}

const activateUsers = procedure('ActivateUsersDevices', () => ({}))
  .each(
    'entry',
    (os) => (dosState(os).options.mounts ?? []).filter((entry) => entry.activate),
    (loop) =>
      loop.do((os, { entry }) => {
        const node = findEntry(os, entry.name, LDF.DEVICES);
        return node && activate(os, node);
      }),
  )
  .returns(() => undefined);

export const mountModule = afterDos({
  name: 'mount',
  purpose: 'Starts the handlers that a MountList says to activate. They may load libraries by now.',
  priority: -110,
  needs: ['filesystem'],
  start: activateUsers,
});
