/** Mounts and unmounts the volume in a device. */
import { ID } from '../../../../abi/dos/dos';
import { DLT, DosList } from '../../../../abi/dos/dos-list';
import { ERROR } from '../../../../abi/dos/errors';
import { hex } from '../../../../abi/memory';
import { type FfsVolume, isAmigaDos, readDosType } from '../../../../formats/disk/ffs/volume';
import { extentOf } from '../../../../formats/disk/partitions';
import { FormatError } from '../../../../formats/format-error';
import { readableImageOf } from '../../../devices/disk/medium';
import { diskState } from '../../../devices/disk/state';
import type { Os } from '../../../kernel/os';
import { setTicks } from '../../client/dates';
import { appendEntry, FreeDosEntry, newEntry, RemDosEntry } from '../../client/fs/dos-list';
import { dosState } from '../../state';
import { noDisk, readerFor } from './access';
import { bufferedSource } from './buffers';
import type { DosDevice, NoVolume } from './state';

function unusable(diskType: number, message: string): NoVolume {
  return { error: ERROR.NOT_A_DOS_DISK, diskType, message };
}

function examineDisk(os: Os, device: DosDevice): FfsVolume | NoVolume {
  const { name, drive, port, environment, inhibits } = device;
  const medium = drive && diskState(os).mediumIn(drive);
  if (inhibits > 0) return unusable(ID.BUSY, `${name}: is inhibited`);
  if ((drive && !medium) || !environment) return noDisk(name);
  const kind = medium?.format.kind;
  if (kind === 'pc floppy' || kind === 'cd-rom')
    return unusable(ID.NOT_REALLY_DOS, `${name}: is not a DOS disk: only OFS and FFS can be read`);
  try {
    const isActing = dosState(os).disks.acting === port;
    const source = medium && !isActing ? readableImageOf(os, medium) : bufferedSource(os, port);
    const dosType = readDosType(source, extentOf(environment));
    if (isAmigaDos(dosType)) return readerFor(os, device) ?? noDisk(name);
    const why = `it starts with ${hex(dosType)}, which is neither OFS nor FFS`;
    return unusable(ID.NOT_REALLY_DOS, `${name}: is not a DOS disk: ${why}`);
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    const message = `${name}: cannot be mounted: ${error.message}`;
    return { ...unusable(ID.UNREADABLE_DISK, message), isDamage: true };
  }
}

function nodeOf(os: Os, volume: number): DosList {
  return new DosList(os.memory, dosState(os).mounts.get(volume)?.node ?? 0);
}

/** A volume is known by its name and date, so that its locks work again when it comes back. */
function attach(os: Os, device: DosDevice, reader: FfsVolume): number {
  const { volumes, volumesMade } = dosState(os).disks;
  const { created, dosType } = reader;
  const name = reader.root.name || device.name;
  const [known] =
    [...volumes].find(
      ([, each]) => each.device === null && each.name === name && each.created === created,
    ) ?? [];
  const node = known === undefined ? newEntry(os, name, DLT.VOLUME) : nodeOf(os, known);
  const id = known ?? dosState(os).volumes.length + volumesMade.value++;
  if (known === undefined) appendEntry(os, node);
  node.dol_Task = device.port;
  node.dol_volume.dol_DiskType = dosType;
  setTicks(node.dol_volume.dol_VolumeDate, created);
  volumes.set(id, { name, created, device: device.key });
  dosState(os).mounts.set(id, { port: device.port, node: node.address });
  return id;
}

export function unmount(os: Os, device: DosDevice): DosDevice {
  const { disks } = dosState(os);
  const { contents } = device;
  const volume = typeof contents === 'number' && disks.volumes.get(contents);
  if (volume) {
    disks.volumes.set(contents, { ...volume, device: null });
    nodeOf(os, contents).dol_Task = 0;
  }
  return disks.changeDevice(device, { contents: noDisk(device.name) });
}

/** Reads the disk afresh, and mounts its volume if it has one. */
export function mount(os: Os, device: DosDevice): void {
  const found = examineDisk(os, unmount(os, device));
  const contents = 'error' in found ? found : attach(os, device, found);
  dosState(os).disks.changeDevice(device, { contents });
}

/**
 * Forgets each unused volume whose disk is out. One that is still in use goes to the end of the
 * list, where it hides no volume of the same name. The caller must have exclusive use of the list.
 */
export function retireVolumes(os: Os): void {
  const { disks, locks, files, mounts } = dosState(os);
  for (const [id, { device }] of disks.volumes) {
    if (device !== null) continue;
    const node = nodeOf(os, id);
    RemDosEntry(os, node);
    const claims = [...locks.values(), ...files.values()];
    if (claims.some((claim) => claim !== 'console' && claim.volume === id)) {
      appendEntry(os, node);
    } else {
      FreeDosEntry(os, node);
      disks.volumes.delete(id);
      mounts.delete(id);
    }
  }
}
