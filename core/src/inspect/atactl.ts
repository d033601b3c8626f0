/**
 * Implements the monitor's `atactl`, which prints an ATA drive's identity and status, and
 * sets its power mode and timers.
 */
import { totalBytes, totalSectors } from '../formats/disk/recognise';
import { TICKS_PER_SECOND } from '../machine/clock';
import { isCdRom, modelOf } from '../os/devices/ata/drive';
import type { PowerAction } from '../os/devices/disk/actions';
import { ATA_NAME, type DriveName, UNITS } from '../os/devices/disk/drives';
import { powerModeOf } from '../os/devices/disk/power';
import { diskState, SAVING_MODES } from '../os/devices/disk/state';
import type { Os } from '../os/kernel/os';
import { MonitorError } from './monitor/command';

const USAGE =
  'Usage: atactl [DH0|CD0] [identify|checkpower|smart|idle|standby|sleep|setidle N|setstandby N|setsleep N]';
/** This is the longest time that an ATA drive can be given: twelve hours. */
const MAX_TIMER_SECONDS = 43_200;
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
  const { timers } = diskState(os).drive(drive);
  const running = SAVING_MODES.filter((mode) => timers[mode] > 0);
  return [
    ['Power mode', powerModeOf(os, drive)],
    ...running.map((mode) => [`Goes to ${mode} after`, `${timers[mode]} s`] as const),
  ];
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

type Setting = Pick<PowerAction, 'mode' | 'seconds'>;

interface Arguments {
  readonly drives: DriveName[];
  readonly asked: ((os: Os, drive: DriveName) => Lines)[];
  readonly settings: Setting[];
}

function secondsIn(word: string | undefined, verb: string): number {
  if (word && /^\d+$/.test(word) && Number(word) <= MAX_TIMER_SECONDS) return Number(word);
  throw new MonitorError(
    `${verb} needs a number of seconds up to ${MAX_TIMER_SECONDS}, or 0 for never`,
  );
}

function parseArguments(args: readonly string[]): Arguments {
  const parsed: Arguments = { drives: [], asked: [], settings: [] };
  const words = args.map((word) => word.toLowerCase().replace(/:$/, ''));
  for (let word; (word = words.shift()) !== undefined;) {
    const given = word;
    const drive = UNITS[ATA_NAME].find(
      (name, unit) => given === name.toLowerCase() || given === String(unit),
    );
    const mode = SAVING_MODES.find((each) => given === each || given === `set${each}`);
    const topic = TOPICS.get(word);
    if (drive) parsed.drives.push(drive);
    else if (topic) parsed.asked.push(topic);
    else if (mode === word) parsed.settings.push({ mode });
    else if (mode) parsed.settings.push({ mode, seconds: secondsIn(words.shift(), word) });
    else throw new MonitorError(`"${word}" is no drive, topic or power mode. ${USAGE}`);
  }
  return parsed;
}

/**
 * The arguments name drives, by name or unit number, topics and settings. If no drive or topic is
 * named, all are shown. A setting goes to `apply`, and needs its drive to be named.
 */
export function atactl(
  os: Os,
  args: readonly string[],
  apply: (action: PowerAction) => void,
): string {
  const all = UNITS[ATA_NAME];
  const { drives, asked, settings } = parseArguments(args);
  if (!diskState(os).bases.has(ATA_NAME)) return `${ATA_NAME} is not initialised`;
  if (settings.length && !drives.length) throw new MonitorError(`Name the drive to set. ${USAGE}`);
  const isAttached = (drive: DriveName): boolean =>
    isCdRom(drive) || diskState(os).mediumIn(drive) !== null;
  for (const drive of drives.filter(isAttached))
    for (const setting of settings) apply({ kind: 'power', drive, ...setting });
  if (settings.length) asked.push(checkPower);
  const topics = [...new Set(asked.length ? asked : TOPICS.values())];
  return (drives.length ? drives : all)
    .flatMap((drive) => {
      const heading = `${drive} (${ATA_NAME} unit ${all.indexOf(drive)})`;
      if (!isAttached(drive)) return [`${heading}: no drive is attached`];
      const lines = topics.flatMap((topic) => topic(os, drive));
      return [heading, ...lines.map(([label, value]) => `  ${label.padEnd(26)}${value}`)];
    })
    .join('\n');
}
