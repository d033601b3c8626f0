/** Reading and writing. Offsets and block numbers count from the start of the partition. */
import { DIO_ERROR } from '../../../abi/disk/diskio';
import { highHalf, lowHalf, quad } from '../../../abi/disk/quad';
import { TDERR } from '../../../abi/disk/trackdisk';
import { hasField } from '../../../abi/dos/filehandler';
import { APTR, BOOL, ULONG } from '../../../abi/types';
import { andThen, continuation, type Frame, type Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { checkSameDisk, writeDirtySlots, writeSlot } from './cache';
import { DISK_IO, DiskIO, moveBlocks, SLOT } from './handle';

/** This many whole blocks in a row go straight between the device and the caller's buffer. */
const DIRECT_BLOCKS = 8;

/** What is left to do. */
interface Transfer {
  readonly dio: DiskIO;
  readonly isWrite: boolean;
  readonly offset: number;
  readonly buffer: number;
  readonly length: number;
}

/** A step that goes on with a transfer, unless the step before gave an error. */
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

/** How many blocks from here can be moved in one command, within the limits of the partition. */
function directRun({ dio, offset, buffer, length }: Transfer): number {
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
  os.memory.writeBytes(to, os.memory.readBytes(from, count));
  if (isWrite) dio.slotFor(block).state = SLOT.DIRTY;
  return count;
}

/** Does what the cache allows, and then sends at most one command before it is called again. */
function work(os: Os, left: Transfer): Outcome<number> {
  const { dio, isWrite } = left;
  while (left.length > 0) {
    const block = Math.floor(left.offset / dio.sectorSize);
    const slot = dio.slotFor(block);
    if (!dio.holds(block)) {
      const count = directRun(left);
      if (count >= DIRECT_BLOCKS) {
        const direct = moveBlocks(os, dio, isWrite, { block, count, address: left.buffer });
        return andThen(os, direct, goOn(advanced(left, count * dio.sectorSize)));
      }
      if (slot.state === SLOT.DIRTY) return andThen(os, writeSlot(os, dio, slot), goOn(left));
      Object.assign(slot, { block, state: SLOT.EMPTY });
      const isReplaced =
        isWrite && left.offset % dio.sectorSize === 0 && left.length >= dio.sectorSize;
      if (!isReplaced) {
        const fetch = moveBlocks(os, dio, false, { block, count: 1, address: dio.dataOf(block) });
        return andThen(os, fetch, fetched(left));
      }
    }
    left = advanced(left, copy(os, left, block));
  }
  return isWrite && !dio.cachesWrites ? writeDirtySlots(os, dio) : 0;
}

function checkAndWork(os: Os, transfer: Transfer): Outcome<number> {
  return andThen(os, checkSameDisk(os, transfer.dio), diskChecked(transfer));
}

const diskChecked = transferStep('DiskIOTransfers', work);
const goOn = transferStep('DiskIOGoesOn', checkAndWork);
const fetched = transferStep('DiskIOFetched', (os, transfer) => {
  const { dio, offset } = transfer;
  dio.slotFor(Math.floor(offset / dio.sectorSize)).state = SLOT.CLEAN;
  return checkAndWork(os, transfer);
});

function begin(os: Os, transfer: Transfer): Outcome<number> {
  const { dio, isWrite, offset, length } = transfer;
  if (isWrite && dio.isReadOnly) return DIO_ERROR.READONLY;
  if (!dio.isPresent) return TDERR.DiskChanged;
  if (!dio.cache) return DIO_ERROR.UNSPECIFIED;
  if (offset + length > dio.size || length >= 2 ** 32) return DIO_ERROR.OUTOFBOUNDS;
  if (isWrite && dio.isProtected) return TDERR.WriteProt;
  if (!dio.cachesReads) dio.emptyCache();
  return checkAndWork(os, transfer);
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
