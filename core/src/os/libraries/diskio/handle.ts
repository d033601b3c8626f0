/** The handle that Setup returns describes a partition and has a direct-mapped block cache. */
import { highHalf, lowHalf, UQUAD } from '../../../abi/disk/quad';
import { DriveGeometry, NSCMD } from '../../../abi/disk/trackdisk';
import { DosEnvec } from '../../../abi/dos/filehandler';
import { CMD } from '../../../abi/exec/io';
import { embedded, ref, struct } from '../../../abi/struct';
import { APTR, array, BOOL, enumOf, UBYTE, ULONG } from '../../../abi/types';
import type { Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { doCommand, Connection } from './connection';

export const SLOT_COUNT = 32;
export const SLOT = { EMPTY: 0, CLEAN: 1, DIRTY: 2 } as const;

export class Slot extends struct('DiskIOSlot', { block: UQUAD, state: enumOf(ULONG, SLOT) }) {}

export class DiskIO extends struct('DiskIO', {
  connection: embedded(Connection),
  envec: ref(() => DosEnvec),
  /** The DOS device's name, with its colon. */
  deviceName: array(UBYTE, 40),
  /** The port of the handler that Setup has inhibited, or zero. */
  inhibited: APTR,
  isReadOnly: BOOL,
  cachesReads: BOOL,
  cachesWrites: BOOL,
  // The remaining fields describe the disk that Setup or Update last found.
  changeCount: ULONG,
  isPresent: BOOL,
  isProtected: BOOL,
  geometry: embedded(DriveGeometry),
  sectorSize: ULONG,
  /** The partition's offset and size on the disk, in bytes. */
  start: UQUAD,
  size: UQUAD,
  /** The address of the slots' data. It is zero if the disk cannot be used. */
  cache: APTR,
  slots: array(embedded(Slot), SLOT_COUNT),
}) {
  slotFor(block: number): Slot {
    return this.slots.at(block % SLOT_COUNT);
  }

  holds(block: number): boolean {
    const slot = this.slotFor(block);
    return slot.state !== SLOT.EMPTY && slot.block === block;
  }

  dataOf(block: number): number {
    return this.cache + (block % SLOT_COUNT) * this.sectorSize;
  }

  get allSlots(): Slot[] {
    return Array.from({ length: SLOT_COUNT }, (_, index) => this.slots.at(index));
  }

  emptyCache(): void {
    for (const slot of this.allSlots) slot.state = SLOT.EMPTY;
  }
}

export const DISK_IO = ref(() => DiskIO);

/** Reads or writes blocks of the partition. A 64-bit command is used only where one is needed. */
export function moveBlocks(
  os: Os,
  dio: DiskIO,
  isWrite: boolean,
  { block, count, address }: { block: number; count: number; address: number },
): Outcome<number> {
  const offset = dio.start + block * dio.sectorSize;
  const length = count * dio.sectorSize;
  const codes =
    offset + length > 2 ** 32 ? [NSCMD.TD_READ64, NSCMD.TD_WRITE64] : [CMD.READ, CMD.WRITE];
  return doCommand(os, dio.connection, codes[Number(isWrite)] ?? 0, {
    io_Actual: highHalf(offset),
    io_Offset: lowHalf(offset),
    io_Length: length,
    io_Data: address,
  });
}
