/** A floppy drive: its motor, its heads, and the buffer that holds one track. */
import { TDERR } from '../../../abi/disk/trackdisk';
import type { Sector } from '../../../formats/disk/mfm/track';
import { AMIGA_DD, type Geometry, totalBytes } from '../../../formats/disk/recognise';
import { MFM_NAME } from '../disk/drives';
import { failingSectorIn, readBytes, writeBytes } from '../disk/medium';
import { DeviceError, type RequestContext, type CommandPlan } from '../disk/request-context';
import { diskState, type Track, type TrackBuffer, type TrackExtras } from '../disk/state';

export const SPIN_UP_MICROS = 500_000;
const TURN_MICROS = 200_000;
const DD_TRACK_LENGTH = AMIGA_DD.trackSectors * AMIGA_DD.sectorSize;

/** Returns whether the disk has the track format that this device reads. */
export function hasDeviceFormat({ unitInfo, medium }: RequestContext): boolean {
  return medium.format.kind === (unitInfo.device === MFM_NAME ? 'pc floppy' : 'amiga floppy');
}

/** An image does not record its geometry, so the program's is used if it fits the image's size. */
function layoutOf(context: RequestContext): Geometry {
  const { format } = context.medium;
  const fits = hasDeviceFormat(context) && totalBytes(context.geometry) === totalBytes(format);
  return fits ? context.geometry : format;
}

/** Returns the track with this number. It has no sectors if it lies beyond the end of the disk. */
export function trackAt(context: RequestContext, number: number): Track {
  const { cylinders, heads, trackSectors, sectorSize } = layoutOf(context);
  const cylinder = Math.floor(number / context.geometry.heads);
  const head = number % context.geometry.heads;
  if (cylinder >= cylinders || head >= heads)
    return { cylinder, head, sectorSize, origin: 0, offset: -1, count: 0 };
  const offset = (cylinder * heads + head) * trackSectors * sectorSize;
  const origin = extrasOf(context, { offset, sectorSize })?.origin ?? 0;
  return { cylinder, head, sectorSize, origin, offset, count: trackSectors };
}

/** What was noted under another layout does not describe these sectors. */
export function extrasOf(
  { medium }: RequestContext,
  { offset, sectorSize }: Pick<Track, 'offset' | 'sectorSize'>,
): TrackExtras | undefined {
  const extras = medium.tracks.get(offset);
  return extras?.sectorSize === sectorSize ? extras : undefined;
}

export function lengthOf({ count, sectorSize }: Track): number {
  return count * sectorSize;
}

export function isBuffered(
  { drive: { buffer } }: RequestContext,
  { offset, count, sectorSize }: Track,
): boolean {
  const held = buffer?.track;
  return held?.offset === offset && held.count === count && held.sectorSize === sectorSize;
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
    const turn = TURN_MICROS * (lengthOf(track) > DD_TRACK_LENGTH ? 2 : 1);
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
  const { offset, count, sectorSize } = track;
  moveHeads(context, track);
  const bytes = count
    ? readBytes(context.os, context.medium, offset, lengthOf(track))
    : new Uint8Array();
  const extras = extrasOf(context, track);
  return Array.from({ length: count }, (_, index) => ({
    error: 0,
    ...extras?.sectors[index],
    data: bytes.subarray(index * sectorSize, (index + 1) * sectorSize),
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
  const { offset, sectorSize, origin } = track;
  context.checkDisk(true);
  moveHeads(context, track);
  const bytes = readBytes(os, context.medium, offset, lengthOf(track));
  sectors.forEach(({ data, error }, index) => {
    if (!error) bytes.set(data, index * sectorSize);
  });
  writeBytes(os, context.medium, offset, bytes);
  const marks = sectors.map(({ label, error }) => ({ label, error }));
  const extras = { sectors: marks, raw, sectorSize, origin };
  const tracks = new Map(context.medium.tracks).set(offset, extras);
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
  if (track.sectorSize !== context.geometry.sectorSize) throw new DeviceError(TDERR.BadSecHdr);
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
  const { offset, sectorSize } = track;
  const failing = failingSectorIn(context.medium, offset + index * sectorSize, sectorSize);
  return failing === undefined ? sector.error : TDERR.BadSecSum;
}
