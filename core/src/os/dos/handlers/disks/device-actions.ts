/** Serves the packets that a disk's handler takes even when there is no volume. */
import { DOSFALSE, DOSTRUE, ID, InfoData } from '../../../../abi/dos/dos';
import { LDF } from '../../../../abi/dos/dos-list';
import { ERROR } from '../../../../abi/dos/errors';
import { APTR, BOOL, toBptr } from '../../../../abi/types';
import { followUp } from '../../../kernel/calls/activation';
import { andThen, continuation, type Outcome } from '../../../kernel/calls/continuation';
import type { Os } from '../../../kernel/os';
import { LockDosList, UnLockDosList } from '../../client/fs/dos-list';
import { IoErr, transact } from '../../context';
import { DosError } from '../../dos-error';
import { dosState } from '../../state';
import { describeVolume } from '../describe';
import { FILE_SYSTEM_ACTIONS } from '../file-system';
import { defineHandler } from '../registry';
import { contentsOf, unitOf } from './access';
import type { DosDevice } from './state';
import { mount, retireVolumes } from './volumes';

/** Inhibits nest. At the end of the last, the disk is read afresh, as if it had been changed. */
export function inhibitPort(os: Os, port: number, isOn: boolean): Outcome<number> {
  return andThen(os, LockDosList(os, LDF.WRITE), inhibitLocked(port, isOn));
}

const inhibitLocked = continuation('InhibitLocked', [APTR, BOOL], (os, port, isOn) => {
  const result = transact(os, DOSFALSE, () => {
    const device = dosState(os).disks.deviceAt(port);
    if (!device) throw new DosError(ERROR.ACTION_NOT_KNOWN);
    const inhibits = Math.max(0, device.inhibits + (isOn ? 1 : -1));
    mount(os, dosState(os).disks.changeDevice(device, { inhibits }));
    return DOSTRUE;
  });
  retireVolumes(os);
  UnLockDosList(os);
  return result;
});

const inhibited = followUp('Inhibited', (os, result: number, _: null) => {
  if (result === DOSFALSE) throw new DosError(IoErr(os));
});

function describeDevice(os: Os, device: DosDevice, info: InfoData): void {
  const contents = contentsOf(os, device);
  os.memory.writeBytes(info.address, new Uint8Array(InfoData.size));
  if (typeof contents === 'number') {
    describeVolume(os, { volume: contents, path: [] }, info);
  } else {
    info.id_UnitNumber = unitOf(device);
    info.id_DiskState = ID.WRITE_PROTECTED;
    info.id_DiskType = contents.diskType;
  }
}

function deviceAt(os: Os, port: number): DosDevice {
  const device = dosState(os).disks.deviceAt(port);
  if (!device) throw new DosError(ERROR.DEVICE_NOT_MOUNTED);
  return device;
}

function refuse(): never {
  throw new DosError(ERROR.DISK_WRITE_PROTECTED);
}

export const DISK_HANDLER = defineHandler('disk', {
  isDirect: true,
  actions: {
    ...FILE_SYSTEM_ACTIONS,
    INHIBIT: (os, port, isOn) => inhibited(os, inhibitPort(os, port, isOn), null),
    FORMAT: refuse,
    RENAME_DISK: refuse,
    DISK_INFO: (os, port, info) => describeDevice(os, deviceAt(os, port), info),
    CURRENT_VOLUME: (os, port) => {
      const contents = contentsOf(os, deviceAt(os, port));
      const mounted = typeof contents === 'number' ? dosState(os).mounts.get(contents) : undefined;
      return toBptr(mounted?.node ?? 0);
    },
  },
});
