/** mounter.library keeps the DOS devices and volumes in step with the disks in the drives. */
import { LDF } from '../../abi/dos/dos-list';
import { Library } from '../../abi/exec/libraries';
import { Task } from '../../abi/exec/tasks';
import { GuestError } from '../../abi/guest-error';
import { MOUNTER_VECTORS } from '../../abi/vectors/disks';
import { waitsFor } from '../../abi/vectors/facts';
import { type DriveName, TRACKDISK_NAME, UNITS } from '../devices/disk/drives';
import { diskState } from '../devices/disk/state';
import { LockDosList, UnLockDosList } from '../dos/client/fs/dos-list';
import { refreshMounts } from '../dos/handlers/disks/refresh';
import { MOUNTER_SIGNAL, wakeMounter } from '../dos/handlers/disks/wake-mounter';
import { hasMounted, startWaiting } from '../dos/mount/mounting';
import { dosState } from '../dos/state';
import { Wait } from '../exec/tasks/signals';
import { AddTask, newTask } from '../exec/tasks/tasks';
import { andThen, continuation, later, type Outcome, proceed } from '../kernel/calls/continuation';
import { implement } from '../kernel/calls/library-call';
import type { Os } from '../kernel/os';
import { hostRoutine } from '../kernel/rom/routine';
import { residentLibrary } from './resident-library';

export const MOUNTER_NAME = 'mounter.library';
/** The task outranks the unit tasks, so that a volume is gone by the time that TD_EJECT returns. */
const TASK_PRIORITY = 10;
const STACK_SIZE = 1024;

function sleep(os: Os): Outcome<undefined> {
  return andThen(os, Wait(os, MOUNTER_SIGNAL), woken());
}

/** Nothing is to be done until the file system has started, which makes the first mounts itself. */
const woken = continuation(
  'MounterWoken',
  [],
  (os): Outcome<undefined> => {
    if (!hasMounted(os)) return later(sleepAgain());
    return andThen(os, LockDosList(os, LDF.WRITE), listLocked());
  },
  waitsFor('a disk change'),
);

const listLocked = continuation('MounterMounts', [], (os): Outcome<undefined> => {
  refreshMounts(os);
  UnLockDosList(os);
  return andThen(os, startWaiting(os), handlersStarted());
});

const handlersStarted = continuation('MounterStartedHandlers', [], (): Outcome<undefined> =>
  later(sleepAgain()),
);
const sleepAgain = continuation('MounterSleeps', [], sleep);
const mounterMain = hostRoutine('Mounter', (os) => proceed(os, sleep(os)));

function init(os: Os, base: Library): Library {
  const options = { name: MOUNTER_NAME, priority: TASK_PRIORITY, stackSize: STACK_SIZE };
  const task = newTask(os, Task, options);
  if (!task) throw new GuestError(`There is no memory for the task of ${MOUNTER_NAME}`);
  task.tc_SigAlloc = MOUNTER_SIGNAL;
  AddTask(os, task, os.rom.addressOf(mounterMain), 0);
  dosState(os).disks.mounter.value = task.address;
  // trackdisk.device starts too early to announce its drives.
  if (diskState(os).bases.has(TRACKDISK_NAME))
    for (const drive of UNITS[TRACKDISK_NAME]) dosState(os).disks.announced.set(drive, true);
  return base;
}

function driveOf(deviceName: string, unit: number): DriveName | undefined {
  return Object.entries(UNITS).find(([name]) => name === deviceName)?.[1][unit];
}

/** Asks for a unit's partitions to be mounted, now and after each disk change. */
function AnnounceDevice(os: Os, deviceName: string, unit: number): boolean {
  const drive = driveOf(deviceName, unit);
  if (drive) {
    dosState(os).disks.announced.set(drive, true);
    wakeMounter(os);
  } else if (!driveOf(deviceName, 0) && os.sysBase.DeviceList.findName(Library, deviceName)) {
    os.stop({ reason: 'unimplemented', what: `Mounting a disk of ${deviceName}` });
  }
  return drive !== undefined;
}

/** Asks for a unit's volumes to be unmounted. */
function DenounceDevice(os: Os, deviceName: string, unit: number): void {
  const drive = driveOf(deviceName, unit);
  if (drive) dosState(os).disks.announced.delete(drive);
  wakeMounter(os);
}

export const mounterLibrary = residentLibrary({
  name: MOUNTER_NAME,
  purpose: 'Gives each floppy drive and partition a DOS device, and mounts the volumes on them.',
  version: 40,
  priority: -45,
  init,
  functions: implement(MOUNTER_VECTORS, { AnnounceDevice, DenounceDevice }),
});
