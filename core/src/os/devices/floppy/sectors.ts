/** The commands that read, write and format the sectors of a floppy. */
import { TD_LABELSIZE, TDERR } from '../../../abi/disk/trackdisk';
import type { Sector } from '../../../formats/disk/mfm/track';
import { failingSectorIn } from '../disk/medium';
import { DeviceError, type RequestContext, type CommandPlan } from '../disk/request-context';
import type { Track } from '../disk/state';
import {
  errorAt,
  fillBuffer,
  isBuffered,
  lengthOf,
  hasDeviceFormat,
  planRevolutions,
  trackAt,
  dirtyTracks,
  flushAndDropBuffer,
  writeTrack,
} from './mechanism';

/**
 * A span is the part of a request that lies on one track. `from` and `to` index the track's sectors,
 * and may lie outside them if the unit has another sector origin. `done` counts the sectors before it.
 */
interface Span {
  readonly track: Track;
  readonly from: number;
  readonly to: number;
  readonly done: number;
}

function spansOf(context: RequestContext, step: number): Span[] {
  const { first, count } = context.sectors(step);
  const { trackSectors } = context.geometry;
  const spans: Span[] = [];
  for (let done = 0; done < count;) {
    const from = (first + done) % trackSectors;
    const to = Math.min(trackSectors, from + count - done);
    const track = trackAt(context, Math.floor((first + done) / trackSectors));
    const shift = context.unitInfo.unit.du_SecOrg - track.origin;
    spans.push({ track, from: from + shift, to: to + shift, done });
    done += to - from;
  }
  return spans;
}

/** Lists the tracks that pass under the heads. Each is read, and written back if it changed. */
function tracksVisited(context: RequestContext, spans: readonly Span[], isWrite: boolean): Track[] {
  return spans.flatMap(({ track }, index) => {
    const before = spans[index - 1];
    if (!before) return isBuffered(context, track) ? [] : [...dirtyTracks(context), track];
    const wasDirty =
      index === 1 && isBuffered(context, before.track) && dirtyTracks(context).length > 0;
    return isWrite || wasDirty ? [before.track, track] : [track];
  });
}

/** Passes a span's sectors to `use` up to the first unreadable one, and then throws its error. */
function withSectors(
  context: RequestContext,
  span: Span,
  use: (sectors: readonly Sector[]) => void,
): void {
  const { track, from, to, done } = span;
  const { sectors } = fillBuffer(context, track);
  const good: Sector[] = [];
  let error = 0;
  for (let index = from; index < to && !error; index++) {
    const sector = sectors[index];
    error = sector ? errorAt(context, track, index, sector) : TDERR.NoSecHdr;
    if (sector && !error) good.push(sector);
  }
  use(good);
  context.request.io_Actual = (done + good.length) * track.sectorSize;
  if (error) throw new DeviceError(error);
}

/**
 * Reads a sector from the request's buffer. If the caller gives no labels, it keeps its old one.
 */
function sectorFromRequest(context: RequestContext, index: number, old?: Sector): Sector {
  const { data, labels } = context.sent;
  const { sectorSize } = context.geometry;
  return {
    data: context.fetch(data + index * sectorSize, sectorSize),
    label: labels
      ? context.os.memory.readBytes(labels + index * TD_LABELSIZE, TD_LABELSIZE)
      : old?.label,
    error: 0,
  };
}

function transfer(
  context: RequestContext,
  isWrite: boolean,
  use: (span: Span, good: readonly Sector[]) => void,
): CommandPlan {
  context.checkDisk(isWrite);
  const spans = spansOf(context, 1);
  return {
    ...planRevolutions(context, tracksVisited(context, spans, isWrite)),
    buffer: context.dataBuffer(!isWrite),
    finish: () => {
      for (const span of spans) withSectors(context, span, (good) => use(span, good));
    },
  };
}

export function read(context: RequestContext): CommandPlan {
  const { data, labels } = context.sent;
  return transfer(context, false, ({ track, done }, sectors) => {
    sectors.forEach((sector, index) => {
      context.store(data + (done + index) * track.sectorSize, sector.data);
      const label = sector.label ?? new Uint8Array(TD_LABELSIZE);
      if (labels) context.os.memory.writeBytes(labels + (done + index) * TD_LABELSIZE, label);
    });
  });
}

export function write(context: RequestContext): CommandPlan {
  return transfer(context, true, ({ track, from, done }, old) => {
    if (old.length === 0) return;
    const sectors = [...fillBuffer(context, track).sectors];
    old.forEach(
      (each, index) => (sectors[from + index] = sectorFromRequest(context, done + index, each)),
    );
    context.changeDrive({ buffer: { track, sectors, isDirty: true } });
  });
}

function formatTrack(context: RequestContext, { track, done }: Span): void {
  const { trackSectors, sectorSize } = context.geometry;
  // An image cannot become one of another size or kind.
  if (!hasDeviceFormat(context) || track.count !== trackSectors || track.sectorSize !== sectorSize)
    throw new DeviceError(TDERR.NotSpecified);
  const sectors = Array.from({ length: trackSectors }, (_, index) =>
    sectorFromRequest(context, done + index),
  );
  if (failingSectorIn(context.medium, track.offset, lengthOf(track)) !== undefined)
    throw new DeviceError(TDERR.BadSecSum);
  writeTrack(context, { ...track, origin: context.unitInfo.unit.du_SecOrg }, sectors);
  context.request.io_Actual = (done + trackSectors) * sectorSize;
}

/** Writes whole tracks at once, whatever was on them. */
export function format(context: RequestContext): CommandPlan {
  context.checkDisk(true);
  const spans = spansOf(context, context.geometry.trackSectors);
  return {
    ...planRevolutions(context, [...dirtyTracks(context), ...spans.map(({ track }) => track)]),
    buffer: context.dataBuffer(false),
    finish: () => {
      flushAndDropBuffer(context);
      for (const span of spans) formatTrack(context, span);
    },
  };
}
