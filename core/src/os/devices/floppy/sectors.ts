/** The commands that read, write and format the sectors of a floppy. */
import { TD_LABELSIZE, TD_SECTOR, TDERR } from '../../../abi/disk/trackdisk';
import type { Sector } from '../../../formats/disk/mfm/track';
import { soundSectors } from '../disk/medium';
import { DeviceError, type Job, type Work } from '../disk/operation';
import type { Track } from '../disk/state';
import {
  errorAt,
  fillBuffer,
  isBuffered,
  isNative,
  passOver,
  trackAt,
  unwritten,
  vacateBuffer,
  writeTrack,
} from './mechanism';

/** The part of a request that lies on one track. `done` sectors of it come before. */
interface Span {
  readonly track: Track;
  readonly from: number;
  readonly to: number;
  readonly done: number;
}

function spansOf(job: Job, step: number): Span[] {
  const { first, count } = job.sectors(step);
  const { trackSectors } = job.geometry;
  const spans: Span[] = [];
  for (let done = 0; done < count;) {
    const from = (first + done) % trackSectors;
    const to = Math.min(trackSectors, from + count - done);
    spans.push({ track: trackAt(job, Math.floor((first + done) / trackSectors)), from, to, done });
    done += to - from;
  }
  return spans;
}

/** The tracks that pass under the heads: each is read, and written if it has changed. */
function tracksVisited(job: Job, spans: readonly Span[], isWrite: boolean): Track[] {
  return spans.flatMap(({ track }, index) => {
    const before = spans[index - 1];
    if (!before) return isBuffered(job, track) ? [] : [...unwritten(job), track];
    const wasDirty = index === 1 && isBuffered(job, before.track) && unwritten(job).length > 0;
    return isWrite || wasDirty ? [before.track, track] : [track];
  });
}

/** Gives the sectors of a span to `use`, as far as they can be read, and then fails if it must. */
function withSectors(job: Job, span: Span, use: (sectors: readonly Sector[]) => void): void {
  const { track, from, to, done } = span;
  const { sectors } = fillBuffer(job, track);
  const good: Sector[] = [];
  let error = 0;
  for (let index = from; index < to && !error; index++) {
    const sector = sectors[index];
    error = sector ? errorAt(job, track, index, sector) : TDERR.NoSecHdr;
    if (sector && !error) good.push(sector);
  }
  use(good);
  job.request.io_Actual = (done + good.length) * TD_SECTOR;
  if (error) throw new DeviceError(error);
}

/** The request's sector number `index`. Without labels from the caller, it keeps the one it had. */
function givenSector(job: Job, index: number, old?: Sector): Sector {
  const { data, labels } = job.sent;
  return {
    data: job.fetch(data + index * TD_SECTOR, TD_SECTOR),
    label: labels
      ? job.os.memory.readBytes(labels + index * TD_LABELSIZE, TD_LABELSIZE)
      : old?.label,
    error: 0,
  };
}

function transfer(
  job: Job,
  isWrite: boolean,
  use: (span: Span, good: readonly Sector[]) => void,
): Work {
  job.checkDisk(isWrite);
  const spans = spansOf(job, 1);
  return {
    ...passOver(job, tracksVisited(job, spans, isWrite)),
    buffer: job.dataBuffer(!isWrite),
    finish: () => {
      for (const span of spans) withSectors(job, span, (good) => use(span, good));
    },
  };
}

export function read(job: Job): Work {
  const { data, labels } = job.sent;
  return transfer(job, false, ({ done }, sectors) => {
    sectors.forEach((sector, index) => {
      job.store(data + (done + index) * TD_SECTOR, sector.data);
      const label = sector.label ?? new Uint8Array(TD_LABELSIZE);
      if (labels) job.os.memory.writeBytes(labels + (done + index) * TD_LABELSIZE, label);
    });
  });
}

export function write(job: Job): Work {
  return transfer(job, true, ({ track, from, done }, old) => {
    if (old.length === 0) return;
    const sectors = [...fillBuffer(job, track).sectors];
    old.forEach((each, index) => (sectors[from + index] = givenSector(job, done + index, each)));
    job.changeDrive({ buffer: { track, sectors, isDirty: true } });
  });
}

function formatTrack(job: Job, { track, to, done }: Span): void {
  // An image cannot become one of another size or kind.
  if (!isNative(job) || track.count !== to) throw new DeviceError(TDERR.NotSpecified);
  const sectors = Array.from({ length: to }, (_, index) => givenSector(job, done + index));
  if (soundSectors(job.medium, track.first, to) < to) throw new DeviceError(TDERR.BadSecSum);
  writeTrack(job, track, sectors);
  job.request.io_Actual = (done + to) * TD_SECTOR;
}

/** Writes whole tracks at once, whatever was on them. */
export function format(job: Job): Work {
  job.checkDisk(true);
  const spans = spansOf(job, job.geometry.trackSectors);
  return {
    ...passOver(job, [...unwritten(job), ...spans.map(({ track }) => track)]),
    buffer: job.dataBuffer(false),
    finish: () => {
      vacateBuffer(job);
      for (const span of spans) formatTrack(job, span);
    },
  };
}
