/** Serves the packets that a disk's handler takes even when there is no volume. */
import { ID, InfoData } from '../../../../abi/dos/dos';
import { ERROR } from '../../../../abi/dos/errors';
import { toBptr } from '../../../../abi/types';
import { type Outcome } from '../../../kernel/calls/continuation';
import type { Os } from '../../../kernel/os';
import { DosError } from '../../dos-error';
import { dosState } from '../../state';
import { describeVolume } from '../describe';
import { FILE_SYSTEM_ACTIONS } from '../file-system';
import { defineHandler } from '../registry';
import { contentsOf } from './access';
import { deviceAt } from './device-reads';
import { remount, serveDisk } from './serving';
import type { DosDevice } from './state';

/** Inhibits nest. At the end of the last, the disk is read afresh, as if it had been changed. */
function inhibit(os: Os, port: number, isOn: boolean): Outcome<void> {
  const device = deviceAt(os, port);
  const inhibits = Math.max(0, device.inhibits + (isOn ? 1 : -1));
  dosState(os).disks.changeDevice(device, { inhibits });
  return remount(os, port);
}

function describeDevice(os: Os, device: DosDevice, info: InfoData): void {
  const contents = contentsOf(os, device);
  os.memory.writeBytes(info.address, new Uint8Array(InfoData.size));
  if (typeof contents === 'number') {
    describeVolume(os, { volume: contents, path: [] }, info);
  } else {
    info.id_UnitNumber = device.unit;
    info.id_DiskState = ID.WRITE_PROTECTED;
    info.id_DiskType = contents.diskType;
  }
}

function refuse(): never {
  throw new DosError(ERROR.DISK_WRITE_PROTECTED);
}

export const DISK_HANDLER = defineHandler('disk', {
  isDirect: false,
  around: serveDisk,
  actions: {
    ...FILE_SYSTEM_ACTIONS,
    INHIBIT: inhibit,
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
