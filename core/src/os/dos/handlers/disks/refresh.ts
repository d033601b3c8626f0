/**
 * Brings the DOS list into line with the drives. The caller must have exclusive use of the list.
 */
import { type DosList, LDF } from '../../../../abi/dos/dos-list';
import { FileSysStartupMsg } from '../../../../abi/dos/filehandler';
import { fromBptr } from '../../../../abi/types';
import { isAmigaDos } from '../../../../formats/disk/ffs/volume';
import { DRIVE_NAMES, type DriveName, UNITS } from '../../../devices/disk/drives';
import { diskState } from '../../../devices/disk/state';
import type { Os } from '../../../kernel/os';
import { findEntry, linkEntry } from '../../client/fs/dos-list';
import { DosError } from '../../dos-error';
import { loadCarried } from '../../mount/carried';
import { newDeviceNode, partitionStartup } from '../../mount/device-nodes';
import { findFileSystem, useFileSystem } from '../../mount/file-systems';
import { startLater } from '../../mount/mounting';
import { dosState } from '../../state';
import { startHandler } from '../handler';
import { foldCase, sameName } from '../storage/storage';
import { noDisk } from './access';
import { DISK_HANDLER } from './device-actions';
import type { DosDevice } from './state';
import { type DeviceSpec, surveyDrive } from './survey';
import { mount, retireVolumes, unmount } from './volumes';

/** This is the change count of a drive that the mounter is to leave alone. */
const NOT_ANNOUNCED = -1;

/** The user's own volumes, devices and assigns keep their names. */
function freeName(os: Os, wanted: string): string {
  const reserved = [
    ...dosState(os).volumes.map(({ name }) => name),
    ...(dosState(os).options.mounts ?? []).map(({ name }) => name),
    ...(dosState(os).options.assigns ?? []).map(([name]) => name),
  ];
  const isTaken = (name: string): boolean =>
    reserved.some((other) => sameName(other, name)) ||
    findEntry(os, name, LDF.DEVICES | LDF.ASSIGNS) !== null;
  let name = wanted;
  for (let suffix = 1; isTaken(name); suffix++) name = `${wanted}.${suffix}`;
  return name;
}

function newNode(os: Os, drive: DriveName, { name, device, environment }: DeviceSpec): DosList {
  const startup = partitionStartup(device, UNITS[device].indexOf(drive), environment);
  return newDeviceNode(os, { name: freeName(os, name), handler: null, startup });
}

function newDevice(os: Os, key: string, drive: DriveName, wanted: DeviceSpec): DosDevice {
  const node = newNode(os, drive, wanted);
  const { name } = node;
  const port = (node.dol_Task = startHandler(os, name, DISK_HANDLER).pr_MsgPort.address);
  linkEntry(os, node);
  const startup = new FileSysStartupMsg(os.memory, fromBptr(node.dol_handler.dol_Startup));
  return {
    ...{ key, name, drive, unit: startup.fssm_Unit, environment: null },
    ...{ node: node.address, startup: startup.address, port, connection: 0 },
    ...{ buffered: null, inhibits: 0, contents: noDisk(name) },
  };
}

function mountOwn(os: Os, key: string, drive: DriveName, wanted: DeviceSpec): void {
  const { devices } = dosState(os).disks;
  const { environment } = wanted;
  const device = { ...(devices.get(key) ?? newDevice(os, key, drive, wanted)), environment };
  const envec = new FileSysStartupMsg(os.memory, device.startup).fssm_Environ;
  if (envec) Object.assign(envec, environment);
  devices.set(key, device);
  mount(os, device);
}

/** Another file system gets its partition once, and then follows disk changes by itself. */
function mountAll(os: Os, drive: DriveName, wanted: readonly DeviceSpec[]): void {
  const { foreign } = dosState(os).disks;
  const keys = wanted.map(({ name }) => `${drive} ${foldCase(name)}`);
  wanted.forEach((each, index) => {
    const plain = keys[index] ?? '';
    const key = keys.indexOf(plain) === index ? plain : `${plain}:${index}`;
    const { de_DosType } = each.environment;
    const fileSystem = isAmigaDos(de_DosType) ? undefined : findFileSystem(os, de_DosType);
    if (!fileSystem) return mountOwn(os, key, drive, each);
    if (foreign.has(`${key} ${de_DosType}`)) return;
    const node = newNode(os, drive, each);
    foreign.set(`${key} ${de_DosType}`, true);
    useFileSystem(node, fileSystem);
    linkEntry(os, node);
    startLater(os, node);
  });
}

function refreshDrive(os: Os, drive: DriveName, changes: number): void {
  const { disks } = dosState(os);
  for (const device of [...disks.devices.values()])
    if (device.drive === drive) disks.changeDevice(unmount(os, device), { environment: null });
  const found = changes === NOT_ANNOUNCED ? null : surveyDrive(os, drive);
  disks.surveys.set(drive, { changes, problem: found?.problem ?? null });
  try {
    const [problem] = (found?.fileSystems ?? []).flatMap((each) => loadCarried(os, each) ?? []);
    if (problem) disks.surveys.set(drive, { changes, problem: `${drive}: ${problem}` });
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
