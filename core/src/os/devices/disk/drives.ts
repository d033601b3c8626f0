/** The drives of the machine, and the device units that reach them. */
import type { DriveKind } from '../../../formats/disk/recognise';

export const DRIVE_KINDS = {
  DF0: 'floppy',
  DF1: 'floppy',
  DF2: 'floppy',
  DF3: 'floppy',
  DH0: 'hard disk',
  CD0: 'cd-rom',
} as const satisfies Record<string, DriveKind>;

export type DriveName = keyof typeof DRIVE_KINDS;
export const DRIVE_NAMES = Object.keys(DRIVE_KINDS) as readonly DriveName[];

export const TRACKDISK_NAME = 'trackdisk.device';
export const MFM_NAME = 'mfm.device';
export const ATA_NAME = 'ata.device';
export type DeviceName = typeof TRACKDISK_NAME | typeof MFM_NAME | typeof ATA_NAME;

const FLOPPIES = DRIVE_NAMES.filter((name) => DRIVE_KINDS[name] === 'floppy');

/** Each device's drives are listed in order of unit number. */
export const UNITS: Readonly<Record<DeviceName, readonly DriveName[]>> = {
  [TRACKDISK_NAME]: FLOPPIES,
  [MFM_NAME]: FLOPPIES,
  [ATA_NAME]: ['DH0', 'CD0'],
};
export const DEVICE_NAMES = Object.keys(UNITS) as readonly DeviceName[];
