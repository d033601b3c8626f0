/** A floppy drive: its motor, its heads, and the buffer that holds one track. */
import { TD_SECTOR, TDERR } from '../../../abi/disk/trackdisk';
import type { Sector } from '../../../formats/disk/mfm/track';
import { AMIGA_DD, type Geometry, totalSectors } from '../../../formats/disk/recognise';
import { MFM_NAME } from '../disk/drives';
import { readSectors, writeSectors } from '../disk/medium';
import { DeviceError, type RequestContext, type CommandPlan } from '../disk/request-context';
import { diskState, type Track, type TrackBuffer } from '../disk/state';

export const SPIN_UP_MICROS = 500_000;
const TURN_MICROS = 200_000;

/** Returns whether the disk has the track format that this device reads. */
export function hasDeviceFormat({ unitInfo, medium }: RequestContext): boolean {
  return medium.format.kind === (unitInfo.device === MFM_NAME ? 'pc floppy' : 'amiga floppy');
}

/** An image does not record its geometry, so the program's is used if it fits the image's size. */
function layoutOf(context: RequestContext): Geometry {
  const { format } = context.medium;
  const fits = hasDeviceFormat(context) && totalSectors(context.geometry) === totalSectors(format);
  return fits ? context.geometry : format;
}

/** Returns the track with this number. It has no sectors if it lies beyond the end of the disk. */
export function trackAt(context: RequestContext, number: number): Track {
  const { cylinders, heads, trackSectors } = layoutOf(context);
  const cylinder = Math.floor(number / context.geometry.heads);
  const head = number % context.geometry.heads;
  return cylinder < cylinders && head < heads
    ? { cylinder, head, first: (cylinder * heads + head) * trackSectors, count: trackSectors }
    : { cylinder, head, first: -1, count: 0 };
}

export function isBuffered(
  { drive: { buffer } }: RequestContext,
  { first, count }: Track,
): boolean {
  return buffer?.track.first === first && buffer.track.count === count;
}

export function seekMicros({ unitInfo }: RequestContext, from: number, to: number): number {
  const { tdu_StepDelay, tdu_SettleDelay } = unitInfo.unit.du_Public;
  return from === to ? 0 : Math.abs(to - from) * tdu_StepDelay + tdu_SettleDelay;
}

export function moveHeads(
  context: RequestContext,
  { cylinder, head }: Pick<Track, 'cylinder' | 'head'>,
): void {
  context.changeDrive({ cylinder });
  context.unitInfo.unit.du_Public.tdu_CurrTrk = cylinder * AMIGA_DD.heads + head;
}

/** Plans one revolution over each of these tracks. The motor is left running. */
export function planRevolutions(
  context: RequestContext,
  tracks: readonly Track[],
): Pick<CommandPlan, 'micros' | 'start'> {
  if (tracks.length === 0) return { micros: 0 };
  let { cylinder } = context.drive;
  let micros = context.drive.isMotorOn ? 0 : SPIN_UP_MICROS;
  for (const track of tracks) {
    // The Amiga reads high density by turning the disk at half speed.
    const turn = TURN_MICROS * (track.count > AMIGA_DD.trackSectors ? 2 : 1);
    micros += seekMicros(context, cylinder, track.cylinder) + turn;
    cylinder = track.cylinder;
  }
  return { micros, start: () => context.changeDrive({ isMotorOn: true }) };
}

/** Returns the buffered track if it must be written before the buffer is reused. */
export function dirtyTracks({ drive: { buffer } }: RequestContext): Track[] {
  return buffer?.isDirty ? [buffer.track] : [];
}

export function readTrack(context: RequestContext, track: Track): Sector[] {
  const { first, count } = track;
  moveHeads(context, track);
  const bytes = count ? readSectors(context.os, context.medium, first, count) : new Uint8Array();
  const extras = context.medium.tracks.get(first);
  return Array.from({ length: count }, (_, index) => ({
    error: 0,
    ...extras?.sectors[index],
    data: bytes.subarray(index * TD_SECTOR, (index + 1) * TD_SECTOR),
  }));
}

/** The image keeps the old data of a sector that is now unreadable. */
export function writeTrack(
  context: RequestContext,
  track: Track,
  sectors: readonly Sector[],
  raw?: Uint8Array,
): void {
  const { os } = context;
  context.checkDisk(true);
  moveHeads(context, track);
  const bytes = readSectors(os, context.medium, track.first, track.count);
  sectors.forEach(({ data, error }, index) => {
    if (!error) bytes.set(data, index * TD_SECTOR);
  });
  writeSectors(os, context.medium, track.first, bytes);
  const extras = { sectors: sectors.map(({ label, error }) => ({ label, error })), raw };
  const tracks = new Map(context.medium.tracks).set(track.first, extras);
  diskState(os).changeMedium(context.medium, { tracks });
}

export function flushBuffer(context: RequestContext): void {
  const { buffer } = context.drive;
  if (!buffer?.isDirty) return;
  // Otherwise a track that cannot be written would fail every command after this one.
  context.changeDrive({ buffer: null });
  writeTrack(context, buffer.track, buffer.sectors);
  context.changeDrive({ buffer: { ...buffer, isDirty: false } });
}

/** Commands that bypass the track buffer call this first. */
export function flushAndDropBuffer(context: RequestContext): void {
  flushBuffer(context);
  context.changeDrive({ buffer: null });
}

export function fillBuffer(context: RequestContext, track: Track): TrackBuffer {
  if (!hasDeviceFormat(context) || track.count === 0) throw new DeviceError(TDERR.NoSecHdr);
  if (context.drive.buffer && isBuffered(context, track)) return context.drive.buffer;
  flushBuffer(context);
  const buffer = { track, sectors: readTrack(context, track), isDirty: false };
  context.changeDrive({ buffer });
  return buffer;
}

/** Returns a sector's error code. A sector that the user has made fail has a bad checksum. */
export function errorAt(
  context: RequestContext,
  track: Track,
  index: number,
  sector: Sector,
): number {
  return context.medium.failing.includes(track.first + index) ? TDERR.BadSecSum : sector.error;
}
