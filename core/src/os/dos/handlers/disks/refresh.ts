/**
 * Brings the DOS list into line with the drives. The caller must have exclusive use of the list.
 */
import { DLT, LDF } from '../../../../abi/dos/dos-list';
import { DosEnvec, FileSysStartupMsg } from '../../../../abi/dos/filehandler';
import { writeBString } from '../../../../abi/memory';
import { embedded, struct } from '../../../../abi/struct';
import { array, toBptr, UBYTE } from '../../../../abi/types';
import { DRIVE_NAMES, type DriveName } from '../../../devices/disk/drives';
import { diskState } from '../../../devices/disk/state';
import { freeSystem, newStruct } from '../../../exec/memory/heap';
import type { Os } from '../../../kernel/os';
import { findEntry, FreeDosEntry, linkEntry, newEntry } from '../../client/fs/dos-list';
import { allocated, DosError, orUndo } from '../../dos-error';
import { dosState } from '../../state';
import { startHandler } from '../handler';
import { foldCase, sameName } from '../storage/storage';
import { noDisk, unitOf } from './access';
import { DISK_HANDLER } from './device-actions';
import type { DosDevice } from './state';
import { type DeviceSpec, surveyDrive } from './survey';
import { mount, retireVolumes, unmount } from './volumes';

/** This is the change count of a drive that the mounter is to leave alone. */
const NOT_ANNOUNCED = -1;
/** This dol_GlobVec says that a handler is not written in BCPL. */
const NO_GLOBAL_VECTOR = -1;

class Startup extends struct('Startup', {
  message: embedded(FileSysStartupMsg),
  envec: embedded(DosEnvec),
  deviceName: array(UBYTE, 20),
}) {}

/** The user's own volumes and assigns keep their names. */
function freeName(os: Os, wanted: string): string {
  const reserved = [
    ...dosState(os).volumes.map(({ name }) => name),
    ...(dosState(os).options.assigns ?? []).map(([name]) => name),
  ];
  const isTaken = (name: string): boolean =>
    reserved.some((other) => sameName(other, name)) ||
    findEntry(os, name, LDF.DEVICES | LDF.ASSIGNS) !== null;
  let name = wanted;
  for (let suffix = 1; isTaken(name); suffix++) name = `${wanted}.${suffix}`;
  return name;
}

function newDevice(os: Os, key: string, drive: DriveName, wanted: DeviceSpec): DosDevice {
  const name = freeName(os, wanted.name);
  const { device } = wanted;
  const startup = allocated(newStruct(os, Startup));
  const freeStartup = (): void => freeSystem(os, startup);
  const entry = orUndo(() => newEntry(os, name, DLT.DEVICE), freeStartup);
  const handler = orUndo(
    () => startHandler(os, name, DISK_HANDLER),
    () => {
      FreeDosEntry(os, entry);
      freeStartup();
    },
  );
  const port = (entry.dol_Task = handler.pr_MsgPort.address);
  const { message, envec, deviceName } = startup;
  writeBString(os.memory, deviceName.address, device, deviceName.length);
  message.fssm_Unit = unitOf({ device, drive });
  message.fssm_Device = toBptr(deviceName.address);
  message.fssm_Environ = envec;
  entry.dol_handler.dol_Startup = toBptr(message.address);
  entry.dol_handler.dol_GlobVec = NO_GLOBAL_VECTOR;
  linkEntry(os, entry);
  const addresses = { node: entry.address, envec: envec.address, port };
  const empty = { environment: null, inhibits: 0, contents: noDisk(name) };
  return { key, name, drive, device, ...addresses, ...empty };
}

function mountAll(os: Os, drive: DriveName, wanted: readonly DeviceSpec[]): void {
  const { devices } = dosState(os).disks;
  const keys = wanted.map(({ name }) => `${drive} ${foldCase(name)}`);
  wanted.forEach((each, index) => {
    const plain = keys[index] ?? '';
    const key = keys.indexOf(plain) === index ? plain : `${plain}:${index}`;
    const { environment } = each;
    const device = { ...(devices.get(key) ?? newDevice(os, key, drive, each)), environment };
    Object.assign(new DosEnvec(os.memory, device.envec), environment);
    devices.set(key, device);
    mount(os, device);
  });
}

function refreshDrive(os: Os, drive: DriveName, changes: number): void {
  const { disks } = dosState(os);
  for (const device of [...disks.devices.values()])
    if (device.drive === drive) disks.changeDevice(unmount(os, device), { environment: null });
  const found = changes === NOT_ANNOUNCED ? null : surveyDrive(os, drive);
  disks.surveys.set(drive, { changes, problem: found?.problem ?? null });
  try {
    mountAll(os, drive, found?.wanted ?? []);
  } catch (error) {
    if (!(error instanceof DosError)) throw error;
    disks.surveys.set(drive, { changes, problem: `${drive}: cannot be mounted: ${error.message}` });
  }
}

export function refreshMounts(os: Os): void {
  const { announced, surveys } = dosState(os).disks;
  for (const drive of DRIVE_NAMES) {
    const changes = announced.has(drive) ? diskState(os).drive(drive).changes : NOT_ANNOUNCED;
    if (changes !== surveys.get(drive)?.changes) refreshDrive(os, drive, changes);
  }
  retireVolumes(os);
}

/** Returns what is wrong with the disk in a drive, as far as mounting it has shown. */
export function problemsOf(os: Os, drive: DriveName): string[] {
  const { surveys, devices } = dosState(os).disks;
  const damage = [...devices.values()].flatMap(({ drive: its, contents }) =>
    its === drive && typeof contents === 'object' && contents.isDamage ? [contents.message] : [],
  );
  return [surveys.get(drive)?.problem ?? [], damage].flat();
}
