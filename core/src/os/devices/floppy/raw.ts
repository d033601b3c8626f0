/** TD_RAWREAD and TD_RAWWRITE. Either device gets the bits of whichever kind of disk is there. */
import { IOTDF, TDERR } from '../../../abi/disk/trackdisk';
import { IOERR } from '../../../abi/exec/io';
import { AMIGA_TRACK } from '../../../formats/disk/mfm/amiga-track';
import { PC_TRACK } from '../../../formats/disk/mfm/pc-track';
import { bytesAt, findSyncs, type TrackCoding } from '../../../formats/disk/mfm/track';
import {
  DeviceError,
  type RequestContext,
  regionOf,
  type CommandPlan,
} from '../disk/request-context';
import type { Track } from '../disk/state';
import {
  errorAt,
  extrasOf,
  planRevolutions,
  readTrack,
  trackAt,
  dirtyTracks,
  flushAndDropBuffer,
  writeTrack,
} from './mechanism';

/** The disk DMA can move at most this many bytes. */
const MAX_RAW_LENGTH = 32768;

function codingOf({ medium }: RequestContext): TrackCoding {
  return medium.format.kind === 'pc floppy' ? PC_TRACK : AMIGA_TRACK;
}

function bitsOf(context: RequestContext, track: Track): Uint8Array {
  const sectors = readTrack(context, track);
  const marked = sectors.map((each, index) => ({
    ...each,
    error: errorAt(context, track, index, each),
  }));
  const isAsWritten = marked.every(({ error }, index) => error === sectors[index]?.error);
  const written = isAsWritten ? extrasOf(context, track)?.raw : undefined;
  return written ?? codingOf(context).encode(track, marked);
}

function rawCommand(
  context: RequestContext,
  isWrite: boolean,
  move: (track: Track) => void,
): CommandPlan {
  const { offset, length } = context.sent;
  const buffer = context.dataBuffer(!isWrite);
  context.checkDisk(isWrite);
  if (length > MAX_RAW_LENGTH) throw new DeviceError(IOERR.BADLENGTH);
  if (offset >= context.geometry.cylinders * context.geometry.heads)
    throw new DeviceError(TDERR.SeekError);
  if (regionOf(context.os, buffer) !== context.os.machine.map.chip)
    throw new DeviceError(IOERR.BADADDRESS);
  const track = trackAt(context, offset);
  const finish = (): void => {
    flushAndDropBuffer(context);
    move(track);
    context.request.io_Actual = length;
  };
  return { ...planRevolutions(context, [...dirtyTracks(context), track]), buffer, finish };
}

/** Reads from the index, or with IOTDF_WORDSYNC from just after the first sync word. */
export function rawRead(context: RequestContext): CommandPlan {
  return rawCommand(context, false, (track) => {
    const bits = bitsOf(context, track);
    const start = context.request.io.io_Flags & IOTDF.WORDSYNC ? findSyncs(bits)[0] : 0;
    if (start === undefined) throw new DeviceError(TDERR.NoSecHdr);
    context.store(context.sent.data, bytesAt(bits, start, context.sent.length));
  });
}

/** Writes from the index. Data that is longer than a revolution overwrites its own beginning. */
export function rawWrite(context: RequestContext): CommandPlan {
  return rawCommand(context, true, (track) => {
    if (track.count === 0) throw new DeviceError(TDERR.SeekError);
    const coding = codingOf(context);
    const given = context.fetch(context.sent.data, context.sent.length);
    const bits = bitsOf(context, track).slice();
    given.forEach((byte, at) => (bits[at % bits.length] = byte));
    const isWhole = (raw: Uint8Array): boolean =>
      coding.decode(track, track.count, raw).every(({ error }) => !error);
    // Drives differ in speed, so a good track that is a little long would fit on some other.
    const isLong = given.length > bits.length && !isWhole(bits) && isWhole(given);
    const kept = isLong ? given : bits;
    writeTrack(context, track, coding.decode(track, track.count, kept), kept);
  });
}
