import { DosInfo } from '../../abi/dos/dos-list';
import { DosLibrary, RootNode } from '../../abi/dos/process';
import { LIBRARY, Library } from '../../abi/exec/libraries';
import { GuestError } from '../../abi/guest-error';
import { TimeRequest, UNIT } from '../../abi/timer';
import { APTR, toBptr } from '../../abi/types';
import { DOS_VECTORS } from '../../abi/vectors/dos';
import { andThen, continuation, type Outcome } from '../calls/continuation';
import { implement } from '../calls/library-call';
import { TIMER_NAME } from '../devices/timer/module';
import { OpenDevice } from '../exec/devices';
import { allocateSystem, newStruct } from '../exec/heap';
import { InitSemaphore } from '../exec/semaphores';
import { residentLibrary } from '../libraries/resident-library';
import type { Os } from '../os';
import * as items from './args/items';
import * as readArgs from './args/read-args';
import * as context from './context';
import * as dates from './dates';
import * as delay from './delay';
import { Inhibit } from './disks/device-actions';
import * as dosObjects from './dos-objects';
import * as faults from './faults';
import * as assigns from './fs/assigns';
import * as dosList from './fs/dos-list';
import * as exAll from './fs/ex-all';
import * as examine from './fs/examine';
import * as locks from './fs/locks';
import * as match from './fs/match';
import * as objects from './fs/objects';
import * as pathStrings from './fs/path-strings';
import * as patterns from './fs/patterns';
import { ReadLink } from './fs/read-link';
import * as packets from './handlers/packets';
import * as bufferedIo from './io/buffered-io';
import * as files from './io/files';
import * as cli from './process/cli';
import * as loadSeg from './process/load-seg';
import * as processes from './process/processes';
import * as runCommand from './process/run-command';
import * as segments from './process/segments';
import * as system from './shell/system';
import * as variables from './variables';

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

export const dosLibrary = residentLibrary({
  name: context.DOS_NAME,
  purpose: 'Processes, files and loading programs. It opens timer.device, so it comes after that.',
  version: 40,
  priority: -120,
  needs: [TIMER_NAME],
  baseSize: DosLibrary.size,
  init,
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
