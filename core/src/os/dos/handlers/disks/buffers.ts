/**
 * Holds what the file system has read through its device. The reader of a volume cannot wait, so it
 * throws for a range that is not here. The handler then reads that range, and tries again.
 */
import type { Environment } from '../../../../abi/dos/filehandler';
import { FfsVolume } from '../../../../formats/disk/ffs/volume';
import type { ImageSource } from '../../../../formats/disk/image-source';
import { extentOf } from '../../../../formats/disk/partitions';
import { FormatError } from '../../../../formats/format-error';
import { Table } from '../../../../machine/checkpoint';
import { moduleState } from '../../../kernel/module-state';
import type { Os } from '../../../kernel/os';

/** A directory is read whole for each of its entries, so a large one must fit. */
const MAX_KEPT_BLOCKS = 8192;

export interface Range {
  readonly offset: number;
  readonly length: number;
}

export class NotBuffered extends Error {
  constructor(readonly range: Range) {
    super('a range of the disk has not been read yet');
  }
}

/** A handler's summary is replaced whenever it gains a range, so its identity names a state. */
interface Summary {
  readonly count: number;
  /** These keys are dropped when the request is done: runs of a file's data, and failures. */
  readonly passing: readonly string[];
}

const buffers = moduleState(() => ({
  /** The keys start with the handler's port. A text says why the range could not be read. */
  ranges: new Table<string, Uint8Array | string>(),
  summaries: new Table<number, Summary>(),
}));

/**
 * This is only a cache. A reader remembers the headers that it has decoded, so it must not serve a
 * state with fewer buffers: a replay would then leave out reads that the first run made.
 */
const READERS = new WeakMap<Summary, FfsVolume>();

function keyOf(port: number, { offset, length }: Range): string {
  return `${port} ${offset} ${length}`;
}

function replaceSummary(os: Os, port: number, change: (old: Summary) => Summary): void {
  const { summaries } = buffers(os);
  const old = summaries.get(port) ?? { count: 0, passing: [] };
  const [next, reader] = [change(old), READERS.get(old)];
  READERS.delete(old);
  if (reader) READERS.set(next, reader);
  summaries.set(port, next);
}

export function bufferedSource(os: Os, port: number): ImageSource {
  const read = (offset: number, length: number): Uint8Array => {
    const found = buffers(os).ranges.get(keyOf(port, { offset, length }));
    if (typeof found === 'string') throw new FormatError(found);
    if (!found) throw new NotBuffered({ offset, length });
    return found;
  };
  return { name: '', size: Infinity, read };
}

export function bufferedReader(os: Os, port: number, environment: Environment): FfsVolume {
  const summary = buffers(os).summaries.get(port);
  const known = summary && READERS.get(summary);
  const reader = known ?? new FfsVolume(bufferedSource(os, port), extentOf(environment));
  if (summary) READERS.set(summary, reader);
  return reader;
}

export function addBuffer(
  os: Os,
  port: number,
  range: Range,
  contents: Uint8Array | string,
  isKept: boolean,
): void {
  const key = keyOf(port, range);
  buffers(os).ranges.set(key, contents);
  replaceSummary(os, port, ({ count, passing }) =>
    isKept ? { count: count + 1, passing } : { count, passing: [...passing, key] },
  );
}

export function dropBuffers(os: Os, port: number): void {
  const { ranges, summaries } = buffers(os);
  if (!summaries.has(port)) return;
  summaries.delete(port);
  for (const key of [...ranges.keys()]) if (key.startsWith(`${port} `)) ranges.delete(key);
}

/** Drops what only the request that is now done needed. */
export function trimBuffers(os: Os, port: number): void {
  const { count = 0, passing = [] } = buffers(os).summaries.get(port) ?? {};
  const hasFailure = passing.some((key) => typeof buffers(os).ranges.get(key) === 'string');
  if (hasFailure || count > MAX_KEPT_BLOCKS) return dropBuffers(os, port);
  if (passing.length === 0) return;
  for (const key of passing) buffers(os).ranges.delete(key);
  replaceSummary(os, port, () => ({ count, passing: [] }));
}
