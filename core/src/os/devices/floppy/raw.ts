/** TD_RAWREAD and TD_RAWWRITE. Either device gets the bits of whichever kind of disk is there. */
import { IOTDF, TDERR } from '../../../abi/disk/trackdisk';
import { IOERR } from '../../../abi/exec/io';
import { AMIGA_TRACK } from '../../../formats/disk/mfm/amiga-track';
import { PC_TRACK } from '../../../formats/disk/mfm/pc-track';
import { bytesAt, findSyncs, type TrackCoding } from '../../../formats/disk/mfm/track';
import { DeviceError, type Job, regionOf, type Work } from '../disk/operation';
import type { Track } from '../disk/state';
import {
  errorAt,
  passOver,
  readTrack,
  trackAt,
  unwritten,
  vacateBuffer,
  writeTrack,
} from './mechanism';

/** The most that the disk DMA can move. */
const MAX_RAW_LENGTH = 32768;

function codingOf({ medium }: Job): TrackCoding {
  return medium.format.kind === 'pc floppy' ? PC_TRACK : AMIGA_TRACK;
}

function bitsOf(job: Job, track: Track): Uint8Array {
  const sectors = readTrack(job, track);
  const marked = sectors.map((each, index) => ({
    ...each,
    error: errorAt(job, track, index, each),
  }));
  const isAsWritten = marked.every(({ error }, index) => error === sectors[index]?.error);
  const written = isAsWritten ? job.medium.tracks.get(track.first)?.raw : undefined;
  return written ?? codingOf(job).encode(track, marked);
}

function rawCommand(job: Job, isWrite: boolean, move: (track: Track) => void): Work {
  const { offset, length } = job.sent;
  const buffer = job.dataBuffer(!isWrite);
  job.checkDisk(isWrite);
  if (length > MAX_RAW_LENGTH) throw new DeviceError(IOERR.BADLENGTH);
  if (offset >= job.geometry.cylinders * job.geometry.heads) throw new DeviceError(TDERR.SeekError);
  if (regionOf(job.os, buffer) !== job.os.machine.map.chip) throw new DeviceError(IOERR.BADADDRESS);
  const track = trackAt(job, offset);
  const finish = (): void => {
    vacateBuffer(job);
    move(track);
    job.request.io_Actual = length;
  };
  return { ...passOver(job, [...unwritten(job), track]), buffer, finish };
}

/** It starts at the index, or with IOTDF_WORDSYNC just after the first sync word. */
export function rawRead(job: Job): Work {
  return rawCommand(job, false, (track) => {
    const bits = bitsOf(job, track);
    const start = job.request.io.io_Flags & IOTDF.WORDSYNC ? findSyncs(bits)[0] : 0;
    if (start === undefined) throw new DeviceError(TDERR.NoSecHdr);
    job.store(job.sent.data, bytesAt(bits, start, job.sent.length));
  });
}

/** It starts at the index. What is longer than a revolution goes over its own beginning. */
export function rawWrite(job: Job): Work {
  return rawCommand(job, true, (track) => {
    if (track.count === 0) throw new DeviceError(TDERR.SeekError);
    const coding = codingOf(job);
    const given = job.fetch(job.sent.data, job.sent.length);
    const bits = bitsOf(job, track).slice();
    given.forEach((byte, at) => (bits[at % bits.length] = byte));
    const isWhole = (raw: Uint8Array): boolean =>
      coding.decode(track, track.count, raw).every(({ error }) => !error);
    // Drives differ in speed, so a good track that is a little long would fit on some other.
    const isLong = given.length > bits.length && !isWhole(bits) && isWhole(given);
    const kept = isLong ? given : bits;
    writeTrack(job, track, coding.decode(track, track.count, kept), kept);
  });
}
