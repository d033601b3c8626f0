/** These resident modules start the console and mount the volumes. */
import { ID } from '../../../abi/dos/dos';
import { DLT } from '../../../abi/dos/dos-list';
import type { Process } from '../../../abi/dos/process';
import { FindResident } from '../../exec/libraries/residents';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { afterDos } from '../after-dos';
import { linkEntry, newEntry } from '../client/fs/dos-list';
import { addBootDevices, startWaiting } from '../mount/mounting';
import { dosState } from '../state';
import { changeConsole, installConsoleServer } from './console';
import { CONSOLE } from './console-handler';
import { refreshMounts } from './disks/refresh';
import { offerRomFileSystem } from './disks/rom-file-system';
import { FILE_SYSTEM } from './file-system';
import { startHandler } from './handler';
import { makeAssigns } from './standard-assigns';

function addEntry(os: Os, name: string, type: number, handler: Process): number {
  const entry = newEntry(os, name, type);
  entry.dol_Task = handler.pr_MsgPort.address;
  if (type === DLT.VOLUME) entry.dol_volume.dol_DiskType = ID.DOS_DISK;
  linkEntry(os, entry);
  return entry.address;
}

export const conHandler = afterDos({
  name: 'con-handler',
  purpose: "The console, which stands for the terminal or the app's Console pane.",
  priority: -121,
  start: (os) => {
    const handler = startHandler(os, 'CON', CONSOLE);
    changeConsole(os, { port: handler.pr_MsgPort.address });
    for (const name of ['RAW', 'CON']) addEntry(os, name, DLT.DEVICE, handler);
    installConsoleServer(os, handler.pr_Task.tc_Node.ln_Name);
  },
});

const FILE_SYSTEM_NAME = 'filesystem';

/** An assign may lead to a volume that only its handler can find. */
const startAndAssign = procedure('StartAndAssign', () => ({}))
  .do((os) => startWaiting(os))
  .returns((os) => makeAssigns(os));

export const fileSystem = afterDos({
  name: FILE_SYSTEM_NAME,
  purpose: 'Mounts RAM:, the system volume, host folders and disks, and makes the assigns.',
  priority: -81,
  start: (os) => {
    dosState(os).volumes.forEach(({ name, device }, volume) => {
      const handler = startHandler(os, device ?? name, FILE_SYSTEM);
      if (device) addEntry(os, device, DLT.DEVICE, handler);
      dosState(os).mounts.set(volume, {
        port: handler.pr_MsgPort.address,
        node: addEntry(os, name, DLT.VOLUME, handler),
      });
    });
    offerRomFileSystem(os, FindResident(os, FILE_SYSTEM_NAME)?.rt_Name ?? 0);
    refreshMounts(os);
    addBootDevices(os);
    return startAndAssign(os);
  },
});
