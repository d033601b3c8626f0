import { totalSectors } from '../../formats/disk/recognise';
import type { DriveName } from '../../os/devices/disk/drives';
import { type DiskCommandRow, diskCommandRows, type DriveRow, driveRows } from '../disks';
import type { Inspected } from '../inspected';
import type { Listing, Row } from '../views';

export interface DriveSummary extends Row {
  readonly drive: DriveName;
  /** The name is empty if there is no disk. */
  readonly image: string;
  readonly geometry: string;
  /** The count is zero if there is no disk. */
  readonly sectors: number;
  readonly motor: 'on' | 'off';
  readonly queueLength: number;
  readonly volumes: string;
  readonly notes: string;
  readonly isProtected: boolean;
  readonly isChanged: boolean;
}

export function geometryOf({ image }: DriveRow): string {
  const { cylinders, heads, trackSectors } = image?.geometry ?? {};
  return image ? [cylinders, heads, trackSectors].join(' × ') : '';
}

function notesOn({ image, problems }: DriveRow): string {
  const failing = image?.failingSectors.join(', ');
  return [
    image?.isProtected && 'protected',
    image?.isChanged && 'changed',
    failing && `failing: ${failing}`,
    ...problems,
  ]
    .filter(Boolean)
    .join('; ');
}

export function driveSummaries({ os }: Inspected): Listing<DriveSummary> {
  const rows = driveRows(os).map((row, index): DriveSummary => ({
    subject: { kind: 'drive', index },
    drive: row.drive,
    image: row.image?.name ?? '',
    geometry: geometryOf(row),
    sectors: row.image ? totalSectors(row.image.geometry) : 0,
    motor: row.isMotorOn ? 'on' : 'off',
    queueLength: row.queueLength,
    volumes: row.mounts.flatMap(({ volume }) => (volume ? `${volume}:` : [])).join(' '),
    notes: notesOn(row),
    isProtected: row.image?.isProtected ?? false,
    isChanged: row.image?.isChanged ?? false,
  }));
  return { rows, problem: null };
}

export function diskCommands({ os }: Inspected): Listing<DiskCommandRow & Row> {
  return { rows: diskCommandRows(os).map((row) => ({ ...row, subject: null })), problem: null };
}
