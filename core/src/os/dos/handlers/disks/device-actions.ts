/** Serves the packets that a disk's handler takes even when there is no volume. */
import { DOSFALSE, DOSTRUE, ID, InfoData } from '../../../../abi/dos/dos';
import { LDF } from '../../../../abi/dos/dos-list';
import { ERROR } from '../../../../abi/dos/errors';
import { ACTION, type DosPacket } from '../../../../abi/dos/packets';
import { APTR, BOOL, fromBptr, toBptr } from '../../../../abi/types';
import { andThen, continuation, type Outcome } from '../../../kernel/calls/continuation';
import type { Os } from '../../../kernel/os';
import { findEntry, LockDosList, UnLockDosList } from '../../client/fs/dos-list';
import { describeVolume } from '../../client/fs/examine';
import { transact } from '../../context';
import { DosError } from '../../dos-error';
import { dosState } from '../../state';
import { splitDevice } from '../resolve';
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

export function Inhibit(os: Os, name: string, isOn: boolean): Outcome<number> {
  return transact(os, DOSFALSE, () => {
    const port = findEntry(os, splitDevice(name)[0] ?? '')?.dol_Task;
    if (!port) throw new DosError(ERROR.DEVICE_NOT_MOUNTED);
    return inhibitPort(os, port, isOn);
  });
}

function describeDevice(os: Os, device: DosDevice, info: InfoData): number {
  const contents = contentsOf(os, device);
  os.memory.writeBytes(info.address, new Uint8Array(InfoData.size));
  if (typeof contents === 'number') {
    describeVolume(os, { volume: contents, path: [] }, info);
  } else {
    info.id_UnitNumber = unitOf(device);
    info.id_DiskState = ID.WRITE_PROTECTED;
    info.id_DiskType = contents.diskType;
  }
  return DOSTRUE;
}

export function deviceActions(
  os: Os,
  packet: DosPacket,
  device: DosDevice,
): Record<number, () => Outcome<number>> {
  const contents = contentsOf(os, device);
  const mounted = typeof contents === 'number' ? dosState(os).mounts.get(contents) : undefined;
  return {
    [ACTION.INHIBIT]: () => inhibitPort(os, device.port, packet.dp_Arg1 !== 0),
    [ACTION.DISK_INFO]: () =>
      describeDevice(os, device, new InfoData(os.memory, fromBptr(packet.dp_Arg1))),
    [ACTION.CURRENT_VOLUME]: () => toBptr(mounted?.node ?? 0),
  };
}
