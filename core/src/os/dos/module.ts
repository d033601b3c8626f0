import { DosInfo } from '../../abi/dos/dos-list';
import { HANDED_LOCK, HELD_LOCK, OPEN_FILE } from '../../abi/dos/files';
import { DosLibrary, RootNode } from '../../abi/dos/process';
import { Library, LIBRARY } from '../../abi/exec/libraries';
import { GuestError } from '../../abi/guest-error';
import type { ResourceKind } from '../../abi/resource-kind';
import { TimeRequest, UNIT } from '../../abi/timer';
import { APTR, toBptr } from '../../abi/types';
import { DOS_VECTORS } from '../../abi/vectors/dos';
import type { Vector } from '../../abi/vectors/vector';
import { TIMER_NAME } from '../devices/timer/module';
import { OpenDevice } from '../exec/libraries/devices';
import { allocateSystem, newStruct } from '../exec/memory/heap';
import { InitSemaphore } from '../exec/tasks/semaphores';
import { followUp, isChained } from '../kernel/calls/activation';
import { andThen, continuation, type Outcome } from '../kernel/calls/continuation';
import type { Implementation } from '../kernel/calls/function-trap';
import { implement, type LibraryFunction } from '../kernel/calls/library-call';
import type { Os } from '../kernel/os';
import { residentLibrary } from '../libraries/resident-library';
import { knownFileName, knownLockName } from './client/handed-out';
import { dosState } from './state';
import * as items from './client/args/items';
import * as readArgs from './client/args/read-args';
import * as dates from './client/dates';
import * as delay from './client/delay';
import * as dosObjects from './client/dos-objects';
import * as faults from './client/faults';
import * as assigns from './client/fs/assigns';
import * as deviceProc from './client/fs/device-proc';
import * as dosList from './client/fs/dos-list';
import * as exAll from './client/fs/ex-all';
import * as examine from './client/fs/examine';
import * as fullNames from './client/fs/full-names';
import * as locks from './client/fs/locks';
import * as match from './client/fs/match';
import * as notify from './client/fs/notify';
import * as objects from './client/fs/objects';
import * as pathStrings from './client/fs/path-strings';
import * as patterns from './client/fs/patterns';
import * as volumes from './client/fs/volumes';
import * as bufferedIo from './client/io/buffered-io';
import * as files from './client/io/files';
import * as records from './client/io/records';
import * as packets from './client/packets';
import * as cli from './client/process/cli';
import * as cliInit from './client/process/cli-init';
import * as internalLoadSeg from './client/process/internal-load-seg';
import * as loadSeg from './client/process/load-seg';
import * as processes from './client/process/processes';
import * as runCommand from './client/process/run-command';
import * as segments from './client/process/segments';
import './client/start-handler';
import * as variables from './client/variables';
import * as context from './context';
import * as system from './shell/system';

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
  if (kind === HELD_LOCK || kind === HANDED_LOCK) return knownLockName(os, address);
  if (kind !== OPEN_FILE) return null;
  return dosState(os).files.get(address) === 'console' ? 'the console' : knownFileName(os, address);
}

const encodeLater = followUp('EncodeResult', (_, result: unknown, name: string) => {
  const { result: type } = DOS_VECTORS[name as keyof typeof DOS_VECTORS] as Vector;
  return typeof result === 'number' ? result : type?.encode(result);
});

/** A function that has waited still gives a lock or a boolean, which D0 must get in its own form. */
function encodingLater(each: LibraryFunction): LibraryFunction {
  const { name, implementation: run } = each;
  if (!run) return each;
  const implementation: Implementation = (os, ...args) => {
    const outcome = run(os, ...args);
    return isChained(outcome) ? encodeLater(os, outcome, name) : outcome;
  };
  return { ...each, implementation };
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
    ...cliInit,
    ...context,
    ...dates,
    ...delay,
    ...deviceProc,
    ...dosList,
    ...dosObjects,
    ...exAll,
    ...examine,
    ...faults,
    ...files,
    ...fullNames,
    ...internalLoadSeg,
    ...items,
    ...loadSeg,
    ...locks,
    ...match,
    ...notify,
    ...objects,
    ...packets,
    ...pathStrings,
    ...patterns,
    ...processes,
    ...readArgs,
    ...records,
    ...runCommand,
    ...segments,
    ...system,
    ...variables,
    ...volumes,
  }).map(encodingLater),
});
