import { DosInfo } from '../../abi/dos/dos-list';
import { HELD_LOCK, OPEN_FILE } from '../../abi/dos/files';
import { DosLibrary, RootNode } from '../../abi/dos/process';
import { LIBRARY, Library } from '../../abi/exec/libraries';
import { GuestError } from '../../abi/guest-error';
import type { ResourceKind } from '../../abi/resource-kind';
import { TimeRequest, UNIT } from '../../abi/timer';
import { APTR, toBptr } from '../../abi/types';
import { DOS_VECTORS } from '../../abi/vectors/dos';
import { TIMER_NAME } from '../devices/timer/module';
import { OpenDevice } from '../exec/libraries/devices';
import { allocateSystem, newStruct } from '../exec/memory/heap';
import { InitSemaphore } from '../exec/tasks/semaphores';
import { andThen, continuation, type Outcome } from '../kernel/calls/continuation';
import { implement } from '../kernel/calls/library-call';
import type { Os } from '../kernel/os';
import { residentLibrary } from '../libraries/resident-library';
import * as items from './client/args/items';
import * as readArgs from './client/args/read-args';
import * as dates from './client/dates';
import * as delay from './client/delay';
import * as dosObjects from './client/dos-objects';
import * as faults from './client/faults';
import * as assigns from './client/fs/assigns';
import * as dosList from './client/fs/dos-list';
import * as exAll from './client/fs/ex-all';
import * as examine from './client/fs/examine';
import * as locks from './client/fs/locks';
import * as match from './client/fs/match';
import * as objects from './client/fs/objects';
import * as pathStrings from './client/fs/path-strings';
import * as patterns from './client/fs/patterns';
import { ReadLink } from './client/fs/read-link';
import * as bufferedIo from './client/io/buffered-io';
import * as files from './client/io/files';
import * as packets from './client/packets';
import * as cli from './client/process/cli';
import * as loadSeg from './client/process/load-seg';
import * as processes from './client/process/processes';
import * as runCommand from './client/process/run-command';
import * as segments from './client/process/segments';
import * as variables from './client/variables';
import * as context from './context';
import { Inhibit } from './handlers/disks/device-actions';
import { fullName } from './handlers/volume-paths';
import * as system from './shell/system';
import { dosState } from './state';

function init(os: Os, library: Library): Outcome<Library | null> {
  const root = newStruct(os, RootNode);
  const info = newStruct(os, DosInfo);
  const timer = newStruct(os, TimeRequest);
  const shells = allocateSystem(os, (cli.MAX_SHELLS + 1) * APTR.size);
  if (!root || !info || !timer || !shells)
    throw new GuestError('There is no memory for dos.library');
  const base = library.as(DosLibrary);
  base.dl_Root = root;
  base.dl_TimeReq = timer;
  base.dl_UtilityBase = os.sysBase.LibList.findName(Library, 'utility.library')?.address ?? 0;
  root.rn_Info = info;
  root.rn_TaskArray = toBptr(shells);
  root.rn_CliList.initialise();
  os.memory.write32(shells, cli.MAX_SHELLS);
  for (const semaphore of [info.di_DevLock, info.di_EntryLock, info.di_DeleteLock])
    InitSemaphore(os, semaphore);
  return andThen(
    os,
    OpenDevice(os, TIMER_NAME, UNIT.VBLANK, timer.tr_node, 0),
    timerOpened(library),
  );
}

const timerOpened = continuation('DosTimerOpened', [LIBRARY], (_, library, error) =>
  error ? null : library,
);

function nameResource(os: Os, kind: ResourceKind, address: number): string | null {
  if (kind !== HELD_LOCK && kind !== OPEN_FILE) return null;
  const { locks: held, files: open } = dosState(os);
  const object = (kind === HELD_LOCK ? held : open).get(address);
  if (object === 'console') return 'the console';
  return object ? fullName(os, object) : null;
}

export const dosLibrary = residentLibrary({
  name: context.DOS_NAME,
  purpose: 'Processes, files and loading programs. It opens timer.device, so it comes after that.',
  version: 40,
  priority: -120,
  needs: [TIMER_NAME],
  baseSize: DosLibrary.size,
  init,
  nameResource,
  functions: implement(DOS_VECTORS, {
    ...assigns,
    ...bufferedIo,
    ...cli,
    ...context,
    ...dates,
    ...delay,
    ...dosList,
    ...dosObjects,
    ...exAll,
    ...examine,
    ...faults,
    ...files,
    ...items,
    ...loadSeg,
    ...locks,
    ...match,
    ...objects,
    ...packets,
    ...pathStrings,
    ...patterns,
    ...processes,
    ...readArgs,
    ...runCommand,
    ...segments,
    ...system,
    ...variables,
    Inhibit,
    ReadLink,
  }),
});
