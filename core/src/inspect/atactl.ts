/** Implements the monitor's `atactl`, which prints an ATA drive's identity and status. */
import { totalBytes, totalSectors } from '../formats/disk/recognise';
import { TICKS_PER_SECOND } from '../machine/clock';
import { isCdRom, modelOf } from '../os/devices/ata/drive';
import { ATA_NAME, type DriveName, UNITS } from '../os/devices/disk/drives';
import { diskState } from '../os/devices/disk/state';
import type { Os } from '../os/kernel/os';

const USAGE = 'Usage: atactl [DH0|CD0] [identify|checkpower|smart]';
const SECONDS_PER_HOUR = 3600;

type Lines = readonly (readonly [label: string, value: string | number])[];

function identify(os: Os, drive: DriveName): Lines {
  const { vendor, product, revision, serial } = modelOf(drive);
  const format = diskState(os).mediumIn(drive)?.format;
  const features = isCdRom(drive)
    ? 'PACKET, power management'
    : '48-bit LBA, power management, SMART';
  return [
    ['Model', `${vendor} ${product}`],
    ['Firmware revision', revision],
    ['Serial number', serial],
    ['Type', isCdRom(drive) ? 'ATAPI CD-ROM, removable' : 'ATA disk, fixed'],
    ['Features', features],
    ...(format
      ? ([
          ['Cylinders/heads/sectors', `${format.cylinders}/${format.heads}/${format.trackSectors}`],
          ['Sectors', `${totalSectors(format)} of ${format.sectorSize} bytes`],
          ['Capacity', `${totalBytes(format)} bytes`],
        ] as const)
      : ([['Medium', 'none']] as const)),
  ];
}

function checkPower(os: Os, drive: DriveName): Lines {
  return [['Power mode', diskState(os).drive(drive).power]];
}

/** The labels start with the attributes' usual numbers. */
function smart(os: Os, drive: DriveName): Lines {
  if (isCdRom(drive)) return [['SMART status', 'not supported']];
  const { spinUps, mediumErrors } = diskState(os).drive(drive);
  const pending = diskState(os).mediumIn(drive)?.failing.length ?? 0;
  return [
    ['SMART status', pending ? 'threshold exceeded' : 'good'],
    ['  4 Start/stop count', spinUps],
    ['  9 Power-on hours', Math.floor(os.machine.clock.now / TICKS_PER_SECOND / SECONDS_PER_HOUR)],
    ['187 Uncorrectable errors', mediumErrors],
    ['197 Pending sectors', pending],
  ];
}

const TOPICS = new Map([
  ['identify', identify],
  ['checkpower', checkPower],
  ['power', checkPower],
  ['smart', smart],
]);

/**
 * The arguments name drives, by name or unit number, and topics. If none is named, all are shown.
 */
export function atactl(os: Os, args: readonly string[]): string {
  const all = UNITS[ATA_NAME];
  const words = args.map((word) => word.toLowerCase().replace(/:$/, ''));
  const driveNamed = (word: string): DriveName | undefined =>
    all.find((name, unit) => word === name.toLowerCase() || word === String(unit));
  const unknown = words.findIndex((word) => !driveNamed(word) && !TOPICS.has(word));
  if (unknown >= 0) return `"${args[unknown] ?? ''}" is neither a drive nor a topic. ${USAGE}`;
  if (!diskState(os).bases.has(ATA_NAME)) return `${ATA_NAME} is not initialised`;
  const drives = words.flatMap((word) => driveNamed(word) ?? []);
  const asked = words.flatMap((word) => TOPICS.get(word) ?? []);
  const topics = [...new Set(asked.length ? asked : TOPICS.values())];
  return (drives.length ? drives : all)
    .flatMap((drive) => {
      const heading = `${drive} (${ATA_NAME} unit ${all.indexOf(drive)})`;
      if (!isCdRom(drive) && !diskState(os).mediumIn(drive))
        return [`${heading}: no drive is attached`];
      const lines = topics.flatMap((topic) => topic(os, drive));
      return [heading, ...lines.map(([label, value]) => `  ${label.padEnd(26)}${value}`)];
    })
    .join('\n');
}
