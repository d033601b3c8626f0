/** A floppy drive: its motor, its heads, and the buffer that holds one track. */
import { TD_SECTOR, TDERR } from '../../../abi/disk/trackdisk';
import type { Sector } from '../../../formats/disk/mfm/track';
import { AMIGA_DD, type Geometry, totalSectors } from '../../../formats/disk/recognise';
import { MFM_NAME } from '../disk/drives';
import { readSectors, writeSectors } from '../disk/medium';
import { DeviceError, type Job, type Work } from '../disk/operation';
import { diskState, type Track, type TrackBuffer } from '../disk/state';

export const SPIN_UP_MICROS = 500_000;
const TURN_MICROS = 200_000;

/** Whether the disk has the track format of the device that was asked. */
export function isNative({ station, medium }: Job): boolean {
  return medium.format.kind === (station.device === MFM_NAME ? 'pc floppy' : 'amiga floppy');
}

/** An image does not record its geometry. One that the program gives is believed, if it fits. */
function layoutOf(job: Job): Geometry {
  const { format } = job.medium;
  const fits = isNative(job) && totalSectors(job.geometry) === totalSectors(format);
  return fits ? job.geometry : format;
}

/** The track with this number. It has no sectors if the disk does not reach that far. */
export function trackAt(job: Job, number: number): Track {
  const { cylinders, heads, trackSectors } = layoutOf(job);
  const cylinder = Math.floor(number / job.geometry.heads);
  const head = number % job.geometry.heads;
  return cylinder < cylinders && head < heads
    ? { cylinder, head, first: (cylinder * heads + head) * trackSectors, count: trackSectors }
    : { cylinder, head, first: -1, count: 0 };
}

export function isBuffered({ drive: { buffer } }: Job, { first, count }: Track): boolean {
  return buffer?.track.first === first && buffer.track.count === count;
}

export function seekMicros({ station }: Job, from: number, to: number): number {
  const { tdu_StepDelay, tdu_SettleDelay } = station.unit.du_Public;
  return from === to ? 0 : Math.abs(to - from) * tdu_StepDelay + tdu_SettleDelay;
}

export function moveHeads(job: Job, { cylinder, head }: Pick<Track, 'cylinder' | 'head'>): void {
  job.changeDrive({ cylinder });
  job.station.unit.du_Public.tdu_CurrTrk = cylinder * AMIGA_DD.heads + head;
}

/** What it takes to pass over each of these tracks. The motor is left running. */
export function passOver(job: Job, tracks: readonly Track[]): Pick<Work, 'micros' | 'start'> {
  if (tracks.length === 0) return { micros: 0 };
  let { cylinder } = job.drive;
  let micros = job.drive.isMotorOn ? 0 : SPIN_UP_MICROS;
  for (const track of tracks) {
    // The Amiga reads high density by turning the disk at half speed.
    const turn = TURN_MICROS * (track.count > AMIGA_DD.trackSectors ? 2 : 1);
    micros += seekMicros(job, cylinder, track.cylinder) + turn;
    cylinder = track.cylinder;
  }
  return { micros, start: () => job.changeDrive({ isMotorOn: true }) };
}

/** The track that must be written out before the buffer can be used for another, if any. */
export function unwritten({ drive: { buffer } }: Job): Track[] {
  return buffer?.isDirty ? [buffer.track] : [];
}

export function readTrack(job: Job, track: Track): Sector[] {
  const { first, count } = track;
  moveHeads(job, track);
  const bytes = count ? readSectors(job.os, job.medium, first, count) : new Uint8Array();
  const extras = job.medium.tracks.get(first);
  return Array.from({ length: count }, (_, index) => ({
    error: 0,
    ...extras?.sectors[index],
    data: bytes.subarray(index * TD_SECTOR, (index + 1) * TD_SECTOR),
  }));
}

/** The image keeps the old data of a sector that is now unreadable. */
export function writeTrack(
  job: Job,
  track: Track,
  sectors: readonly Sector[],
  raw?: Uint8Array,
): void {
  const { os } = job;
  job.checkDisk(true);
  moveHeads(job, track);
  const bytes = readSectors(os, job.medium, track.first, track.count);
  sectors.forEach(({ data, error }, index) => {
    if (!error) bytes.set(data, index * TD_SECTOR);
  });
  writeSectors(os, job.medium, track.first, bytes);
  const extras = { sectors: sectors.map(({ label, error }) => ({ label, error })), raw };
  const tracks = new Map(job.medium.tracks).set(track.first, extras);
  diskState(os).changeMedium(job.medium, { tracks });
}

export function flushBuffer(job: Job): void {
  const { buffer } = job.drive;
  if (!buffer?.isDirty) return;
  // Otherwise a track that cannot be written would fail every command after this one.
  job.changeDrive({ buffer: null });
  writeTrack(job, buffer.track, buffer.sectors);
  job.changeDrive({ buffer: { ...buffer, isDirty: false } });
}

/** For the commands that go to the disk without the buffer. */
export function vacateBuffer(job: Job): void {
  flushBuffer(job);
  job.changeDrive({ buffer: null });
}

export function fillBuffer(job: Job, track: Track): TrackBuffer {
  if (!isNative(job) || track.count === 0) throw new DeviceError(TDERR.NoSecHdr);
  if (job.drive.buffer && isBuffered(job, track)) return job.drive.buffer;
  flushBuffer(job);
  const buffer = { track, sectors: readTrack(job, track), isDirty: false };
  job.changeDrive({ buffer });
  return buffer;
}

/** The error of a sector, counting one that the user has made fail. */
export function errorAt(job: Job, track: Track, index: number, sector: Sector): number {
  return job.medium.failing.includes(track.first + index) ? TDERR.BadSecSum : sector.error;
}
