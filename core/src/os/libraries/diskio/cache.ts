/** Writes the cache to the disk. Each function returns zero or an error code. */
import { DIO_ERROR } from '../../../abi/disk/diskio';
import { TD, TDERR } from '../../../abi/disk/trackdisk';
import { CMD } from '../../../abi/exec/io';
import { ref } from '../../../abi/struct';
import { andThen, continuation, type Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { doCommand } from './connection';
import { DISK_IO, DiskIO, moveBlocks, SLOT, Slot } from './handle';

/** Fails if the disk has changed, because the cache must then be neither read nor written back. */
export function checkSameDisk(os: Os, dio: DiskIO): Outcome<number> {
  return andThen(os, doCommand(os, dio.connection, TD.CHANGENUM), changesCounted(dio));
}

const changesCounted = continuation('DiskIOCounted', [DISK_IO], (_, dio, error) =>
  !error && dio.connection.std.io_Actual !== dio.changeCount ? TDERR.DiskChanged : 0,
);

export function writeSlot(os: Os, dio: DiskIO, slot: Slot): Outcome<number> {
  const { block } = slot;
  const blocks = { block, count: 1, address: dio.dataOf(block) };
  return andThen(os, moveBlocks(os, dio, true, blocks), slotWritten(slot));
}

/** A block that cannot be written is reported once and dropped, or it would keep its slot. */
const slotWritten = continuation('DiskIOSlotWritten', [ref(() => Slot)], (_, slot, error) => {
  slot.state = error ? SLOT.EMPTY : SLOT.CLEAN;
  return error;
});

/** Writes dirty slots in block order, to keep seeks short, and stops at the first error. */
export const writeDirtySlots = procedure('DiskIOFlushes', (dio: DiskIO) => ({ dio }))
  .let('error', (os, { dio }) => checkSameDisk(os, dio))
  .while(
    (_, { dio, error }) => !error && firstDirtySlot(dio) !== undefined,
    (loop) =>
      loop
        .set('error', (os, { dio }) => writeSlot(os, dio, firstDirtySlot(dio) as Slot))
        .set('error', (os, { dio, error }) => error || checkSameDisk(os, dio)),
  )
  .returns((_, { error }) => error);

function firstDirtySlot({ allSlots }: DiskIO): Slot | undefined {
  return allSlots.filter(({ state }) => state === SLOT.DIRTY).sort((a, b) => a.block - b.block)[0];
}

/** Writes the cache to the device, and then has the device write out its own buffer. */
export function FlushIOCache(os: Os, address: number): Outcome<number> {
  const dio = new DiskIO(os.memory, address);
  return dio.connection.isValid ? flush(os, dio) : DIO_ERROR.UNSPECIFIED;
}

const flush = procedure('DiskIOUpdatesDevice', (dio: DiskIO) => ({ dio }))
  .let('error', (os, { dio }) => writeDirtySlots(os, dio))
  .returns((os, { dio, error }) => error || doCommand(os, dio.connection, CMD.UPDATE));
