/** Lists the drives, and the commands that they have been given. */
import { HD, HFERR, SCSI } from '../abi/disk/scsi';
import { ETD, MD, NSCMD, TD, TDERR } from '../abi/disk/trackdisk';
import { CMD, IOERR, IOStdReq } from '../abi/exec/io';
import { listMembers } from '../abi/list-walks';
import type { Names } from '../abi/types';
import type { DiskFormat, DriveKind, Geometry } from '../formats/disk/recognise';
import { allUnits } from '../os/devices/disk/changes';
import { DRIVE_KINDS, DRIVE_NAMES, type DriveName, UNITS } from '../os/devices/disk/drives';
import type { SubmittedRequest } from '../os/devices/disk/history';
import { isSpinning, powerModeOf } from '../os/devices/disk/power';
import { diskState, type Medium } from '../os/devices/disk/state';
import type { DiskUnit, UnitInfo } from '../os/devices/disk/unit';
import { TICKS_PER_MICRO } from '../os/devices/timer/time';
import { contentsOf } from '../os/dos/handlers/disks/access';
import { problemsOf } from '../os/dos/handlers/disks/refresh';
import { dosState } from '../os/dos/state';
import type { Os } from '../os/kernel/os';
import { nameOf } from './listing';

export { atactl } from './atactl';

export interface ImageRow {
  readonly name: string;
  readonly size: number;
  readonly kind: DiskFormat['kind'];
  readonly geometry: Geometry;
  readonly isProtected: boolean;
  /** The image has been written to since it was first inserted. */
  readonly isChanged: boolean;
  readonly failingSectors: readonly number[];
}

export interface DriveRow {
  readonly drive: DriveName;
  readonly kind: DriveKind;
  /** These units lead to the drive. The address is that of a `struct Unit`. */
  readonly units: readonly { device: string; number: number; address: number; openCount: number }[];
  readonly image: ImageRow | null;
  readonly isMotorOn: boolean;
  /**
   * These say where a floppy drive's heads are, and whether its track buffer waits for CMD_UPDATE.
   */
  readonly cylinder: number | null;
  readonly isBufferDirty: boolean;
  readonly changeCount: number;
  /** This counts the queued requests and the one in progress. */
  readonly queueLength: number;
  readonly changeListeners: number;
  /** These are the drive's DOS devices, each with its volume or the reason why it has none. */
  readonly mounts: readonly { device: string; volume: string | null; note: string | null }[];
  readonly problems: readonly string[];
}

export interface DiskCommandRow {
  /** The command was sent at this instruction count. */
  readonly position: number;
  readonly drive: DriveName;
  readonly device: string;
  readonly unit: number;
  readonly command: string;
  readonly offset: number;
  readonly length: number;
  /** The status is `ok` or an error's name, or in flight `queued`, `active` or `held`. */
  readonly status: string;
  /** These are io_Error and emulated microseconds. Both are null while the command is in flight. */
  readonly error: number | null;
  readonly latency: number | null;
}

function prefixed(groups: Record<string, Names>): Names {
  const entries = Object.entries(groups).flatMap(([prefix, names]) =>
    Object.entries(names).map(([name, value]) => [`${prefix}_${name}`, value] as const),
  );
  return Object.fromEntries(entries);
}

export const COMMAND_NAMES = prefixed({ CMD, TD, ETD, NSCMD, HD, MD });
const ERROR_NAMES = { ok: 0, ...prefixed({ IOERR, TDERR, HFERR }) };

function requestsAt(unit: DiskUnit): Record<'active' | 'queued' | 'held', readonly IOStdReq[]> {
  return {
    active: unit.du_Active ? [unit.du_Active] : [],
    queued: listMembers(IOStdReq, [unit.queue.mp_MsgList]).rows,
    held: listMembers(IOStdReq, [unit.du_ChangeRequests]).rows,
  };
}

function imageRow(os: Os, { id, format, isProtected, patches, failing }: Medium): ImageRow {
  const { kind, ...geometry } = format;
  const { name = '', size = 0 } = diskState(os).sources[id] ?? {};
  const isChanged = patches.bytes > 0;
  return { name, size, kind, geometry, isProtected, isChanged, failingSectors: failing };
}

function mountsOf(os: Os, drive: DriveName): DriveRow['mounts'] {
  const { devices, volumes } = dosState(os).disks;
  return [...devices.values()]
    .filter((device) => device.drive === drive && device.environment)
    .map((device) => {
      const contents = contentsOf(os, device);
      return typeof contents === 'number'
        ? { device: device.name, volume: volumes.get(contents)?.name ?? null, note: null }
        : { device: device.name, volume: null, note: contents.message };
    });
}

function driveRow(os: Os, drive: DriveName, unitInfos: readonly UnitInfo[]): DriveRow {
  const state = diskState(os).drive(drive);
  const medium = diskState(os).mediumIn(drive);
  const isFloppy = DRIVE_KINDS[drive] === 'floppy';
  const requests = unitInfos.map(({ unit }) => requestsAt(unit));
  return {
    drive,
    kind: DRIVE_KINDS[drive],
    units: unitInfos.map(({ device, number, unit }) => {
      const openCount = unit.du_Public.tdu_Unit.unit_OpenCnt;
      return { device, number, address: unit.address, openCount };
    }),
    image: medium && imageRow(os, medium),
    isMotorOn: isFloppy ? state.isMotorOn : medium !== null && isSpinning(powerModeOf(os, drive)),
    cylinder: isFloppy ? state.cylinder : null,
    isBufferDirty: state.buffer?.isDirty ?? false,
    changeCount: state.changes,
    queueLength: requests.flatMap(({ active, queued }) => [...active, ...queued]).length,
    changeListeners: requests.flatMap(({ held }) => held).length,
    mounts: mountsOf(os, drive),
    problems: problemsOf(os, drive),
  };
}

export function driveRows(os: Os): DriveRow[] {
  const unitInfos = allUnits(os, os.memory.raw);
  const unitsAt = (name: DriveName): UnitInfo[] => unitInfos.filter(({ drive }) => drive === name);
  return DRIVE_NAMES.map((drive) => driveRow(os, drive, unitsAt(drive)));
}

/** Says whether a task listens for a disk change, so that the user could still wake it. */
export function awaitsDiskChange(os: Os): boolean {
  return allUnits(os, os.memory.raw).some(
    ({ unit }) => unit.du_RemoveInt !== null || !unit.du_ChangeRequests.isEmpty,
  );
}

function commandRow(sent: SubmittedRequest): Omit<DiskCommandRow, 'status' | 'error' | 'latency'> {
  const { position, device, unit, offset, length, operation } = sent;
  const detail = operation === undefined ? '' : ` ${nameOf(SCSI, operation)}`;
  const command = nameOf(COMMAND_NAMES, sent.command) + detail;
  const drive = UNITS[device][unit] as DriveName;
  return { position, drive, device, unit, command, offset, length };
}

/** Lists the last finished commands and all that are in flight, in the order they were sent. */
export function diskCommandRows(os: Os): DiskCommandRow[] {
  const done = diskState(os).history.value.map(({ error, ticks, ...sent }) => ({
    ...commandRow(sent),
    status: nameOf(ERROR_NAMES, error),
    error,
    latency: Math.round(ticks / TICKS_PER_MICRO),
  }));
  const inFlight = allUnits(os, os.memory.raw).flatMap(({ unit }) =>
    Object.entries(requestsAt(unit)).flatMap(([status, requests]) =>
      requests.flatMap(({ address }) => {
        const sent = diskState(os).submitted.get(address);
        return sent ? [{ ...commandRow(sent), status, error: null, latency: null }] : [];
      }),
    ),
  );
  return [...done, ...inFlight].sort((a, b) => a.position - b.position);
}
