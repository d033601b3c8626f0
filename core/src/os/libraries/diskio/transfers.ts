/** Reads and writes through the cache. Offsets and blocks count from the start of the partition. */
import { DIO_ERROR } from '../../../abi/disk/diskio';
import { highHalf, lowHalf, quad } from '../../../abi/disk/quad';
import { TDERR } from '../../../abi/disk/trackdisk';
import { hasField } from '../../../abi/dos/filehandler';
import { APTR, BOOL, ULONG } from '../../../abi/types';
import { andThen, continuation, type Frame, type Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { checkSameDisk, writeDirtySlots, writeSlot } from './cache';
import { DISK_IO, DiskIO, moveBlocks, SLOT } from './handle';

/** A run of at least this many whole blocks bypasses the cache. */
const DIRECT_BLOCKS = 8;

/** The part of a transfer that remains to be done. */
interface Transfer {
  readonly dio: DiskIO;
  readonly isWrite: boolean;
  readonly offset: number;
  readonly buffer: number;
  readonly length: number;
}

/** Declares a step that continues a transfer, unless the step before it returned an error. */
function transferStep(
  name: string,
  run: (os: Os, transfer: Transfer) => Outcome<number>,
): (transfer: Transfer) => Frame<number> {
  const step = continuation(
    name,
    [DISK_IO, BOOL, ULONG, ULONG, APTR, ULONG],
    (os, dio, isWrite, high, low, buffer, length, error) =>
      error || run(os, { dio, isWrite, offset: quad(high, low), buffer, length }),
  );
  return ({ dio, isWrite, offset, buffer, length }) =>
    step(dio, isWrite, highHalf(offset), lowHalf(offset), buffer, length);
}

function advanced(transfer: Transfer, bytes: number): Transfer {
  const { offset, buffer, length } = transfer;
  return { ...transfer, offset: offset + bytes, buffer: buffer + bytes, length: length - bytes };
}

/** Counts the uncached blocks that one command can move within de_MaxTransfer and de_Mask. */
function countDirectBlocks({ dio, offset, buffer, length }: Transfer): number {
  const { sectorSize, envec } = dio;
  const most = hasField(envec, 'de_MaxTransfer') ? Math.min(length, envec.de_MaxTransfer) : length;
  const isReachable = !hasField(envec, 'de_Mask') || (buffer & ~envec.de_Mask) === 0;
  if (offset % sectorSize !== 0 || !isReachable) return 0;
  const first = offset / sectorSize;
  const cached = dio.allSlots.filter(({ state, block }) => state !== SLOT.EMPTY && block >= first);
  return Math.min(Math.floor(most / sectorSize), ...cached.map(({ block }) => block - first));
}

/** Copies to or from a block that is in the cache, and returns the number of bytes. */
function copy(os: Os, { dio, isWrite, offset, buffer, length }: Transfer, block: number): number {
  const skip = offset % dio.sectorSize;
  const count = Math.min(length, dio.sectorSize - skip);
  const cached = dio.dataOf(block) + skip;
  const [from, to] = isWrite ? [buffer, cached] : [cached, buffer];
  os.memory.copy(from, to, count);
  if (isWrite) dio.slotFor(block).state = SLOT.DIRTY;
  return count;
}

/**
 * Copies all that the cache can serve. At a miss, it sends one command and is then called again.
 */
function transferNext(os: Os, remaining: Transfer): Outcome<number> {
  const { dio, isWrite } = remaining;
  while (remaining.length > 0) {
    const block = Math.floor(remaining.offset / dio.sectorSize);
    const slot = dio.slotFor(block);
    if (!dio.holds(block)) {
      const count = countDirectBlocks(remaining);
      if (count >= DIRECT_BLOCKS) {
        const direct = moveBlocks(os, dio, isWrite, { block, count, address: remaining.buffer });
        return andThen(os, direct, continueTransfer(advanced(remaining, count * dio.sectorSize)));
      }
      if (slot.state === SLOT.DIRTY)
        return andThen(os, writeSlot(os, dio, slot), continueTransfer(remaining));
      Object.assign(slot, { block, state: SLOT.EMPTY });
      const isReplaced =
        isWrite && remaining.offset % dio.sectorSize === 0 && remaining.length >= dio.sectorSize;
      if (!isReplaced) {
        const fetch = moveBlocks(os, dio, false, { block, count: 1, address: dio.dataOf(block) });
        return andThen(os, fetch, fetched(remaining));
      }
    }
    remaining = advanced(remaining, copy(os, remaining, block));
  }
  return isWrite && !dio.cachesWrites ? writeDirtySlots(os, dio) : 0;
}

function checkAndTransfer(os: Os, transfer: Transfer): Outcome<number> {
  return andThen(os, checkSameDisk(os, transfer.dio), diskChecked(transfer));
}

const diskChecked = transferStep('DiskIOTransfers', transferNext);
const continueTransfer = transferStep('DiskIOGoesOn', checkAndTransfer);
const fetched = transferStep('DiskIOFetched', (os, transfer) => {
  const { dio, offset } = transfer;
  dio.slotFor(Math.floor(offset / dio.sectorSize)).state = SLOT.CLEAN;
  return checkAndTransfer(os, transfer);
});

function begin(os: Os, transfer: Transfer): Outcome<number> {
  const { dio, isWrite, offset, length } = transfer;
  if (isWrite && dio.isReadOnly) return DIO_ERROR.READONLY;
  if (!dio.isPresent) return TDERR.DiskChanged;
  if (!dio.cache) return DIO_ERROR.UNSPECIFIED;
  if (offset + length > dio.size || length >= 2 ** 32) return DIO_ERROR.OUTOFBOUNDS;
  if (isWrite && dio.isProtected) return TDERR.WriteProt;
  if (!dio.cachesReads) dio.emptyCache();
  return checkAndTransfer(os, transfer);
}

type Call = (os: Os, dio: number, start: number, buffer: number, count: number) => Outcome<number>;

function transferCall(isWrite: boolean, countsBlocks: boolean): Call {
  return (os, address, start, buffer, count) => {
    const dio = new DiskIO(os.memory, address);
    if (!dio.connection.isValid) return DIO_ERROR.UNSPECIFIED;
    const unit = countsBlocks ? dio.sectorSize : 1;
    return begin(os, { dio, isWrite, offset: start * unit, buffer, length: count * unit });
  };
}

export const ReadBytes = transferCall(false, false);
export const WriteBytes = transferCall(true, false);
export const ReadBlocks = transferCall(false, true);
export const WriteBlocks = transferCall(true, true);
