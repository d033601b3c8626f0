/** Update examines the disk that is in the drive, and Query reports what it found. */
import { DIO_ERROR, DIOQ } from '../../../abi/disk/diskio';
import { UQUAD } from '../../../abi/disk/quad';
import { DriveGeometry, TD } from '../../../abi/disk/trackdisk';
import { hasField } from '../../../abi/dos/filehandler';
import { MEMF } from '../../../abi/exec/memory';
import { ULONG } from '../../../abi/types';
import { isBlockSize, rangeOf } from '../../../formats/disk/partitions';
import { allocate, freeSystem } from '../../exec/memory/heap';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { tagItems } from '../utility/tag-list';
import { writeDirtySlots } from './cache';
import { doCommand } from './connection';
import { DiskIO, SLOT_COUNT } from './handle';

const SMALLEST_SECTOR = 256;
/** dg_TotalSectors has this value if the true count does not fit in it. */
const TOO_MANY_SECTORS = 2 ** 32 - 1;

/** Discards the cache, and reads the disk's state and geometry. Returns zero or an error code. */
export const probeDisk = procedure('DiskIOProbes', (dio: DiskIO) => ({ dio }))
  .do((os, { dio }) => {
    dio.emptyCache();
    freeSystem(os, dio.cache);
    Object.assign(dio, { cache: 0, sectorSize: 0, size: 0, isProtected: false });
    return doCommand(os, dio.connection, TD.CHANGENUM);
  })
  .do((_, { dio }) => (dio.changeCount = dio.connection.std.io_Actual))
  .let('error', (os, { dio }) => doCommand(os, dio.connection, TD.CHANGESTATE))
  .do((_, { dio, error }) => (dio.isPresent = !error && dio.connection.std.io_Actual === 0))
  .returnIf(
    (_, { dio }) => !dio.isPresent,
    () => 0,
  )
  .set('error', (os, { dio }) => doCommand(os, dio.connection, TD.PROTSTATUS))
  .do((_, { dio, error }) => (dio.isProtected = !error && dio.connection.std.io_Actual !== 0))
  .set('error', (os, { dio }) => {
    const args = { io_Data: dio.geometry.address, io_Length: DriveGeometry.size };
    return doCommand(os, dio.connection, TD.GETGEOMETRY, args);
  })
  .returns((os, { dio, error }) => makeCache(os, dio, !error));

function diskBytes({
  dg_SectorSize,
  dg_TotalSectors,
  dg_Cylinders,
  dg_CylSectors,
}: DriveGeometry): number {
  const isCounted = dg_TotalSectors < TOO_MANY_SECTORS;
  return dg_SectorSize * (isCounted ? dg_TotalSectors : dg_Cylinders * dg_CylSectors);
}

/** A partition that starts at cylinder 0 is the whole disk, whatever size that has today. */
function makeCache(os: Os, dio: DiskIO, hasGeometry: boolean): number {
  const { envec, geometry } = dio;
  const isWhole = hasGeometry && envec.de_LowCyl === 0;
  const { offset, length } = isWhole ? { offset: 0, length: diskBytes(geometry) } : rangeOf(envec);
  const sectorSize = isWhole ? geometry.dg_SectorSize : envec.de_SizeBlock * ULONG.size;
  const end = hasGeometry ? diskBytes(geometry) : Number.MAX_SAFE_INTEGER;
  if (!isBlockSize(sectorSize, SMALLEST_SECTOR) || offset + length > end) return 0;
  Object.assign(dio, { sectorSize, start: offset, size: length });
  dio.cache = allocate(os, {
    size: SLOT_COUNT * sectorSize,
    requirements: hasField(envec, 'de_BufMemType') ? envec.de_BufMemType : MEMF.PUBLIC,
    allocator: 'system',
    hasSizeLong: true,
  });
  return dio.cache ? 0 : DIO_ERROR.NOMEM;
}

/** Dirty blocks are written first, if their disk is still in the drive. */
export function Update(os: Os, address: number): Outcome<number> {
  const dio = new DiskIO(os.memory, address);
  return dio.connection.isValid ? update(os, dio) : 0;
}

const update = procedure('DiskIOUpdates', (dio: DiskIO) => ({ dio }))
  .do((os, { dio }) => writeDirtySlots(os, dio))
  .returns((os, { dio }) => probeDisk(os, dio));

/** The answers describe the disk that Setup or Update last found. */
export function Query(os: Os, address: number, tags: number): void {
  const dio = new DiskIO(os.memory, address);
  if (!dio.connection.isValid) return;
  const { sectorSize, size } = dio;
  const longs = new Map([
    [DIOQ.DiskPresent, Number(dio.isPresent)],
    [DIOQ.WriteProtected, Number(dio.isProtected || dio.isReadOnly)],
    [DIOQ.DiskValid, Number(dio.cache !== 0)],
    [DIOQ.BytesPerSector, sectorSize],
    [DIOQ.SectorShift, sectorSize && Math.log2(sectorSize)],
    [DIOQ.SectorMask, sectorSize && sectorSize - 1],
    [DIOQ.DOSDevName, dio.deviceName.address],
  ]);
  const quads = new Map([
    [DIOQ.TotalSectors, sectorSize && size / sectorSize],
    [DIOQ.TotalBytes, size],
  ]);
  for (const { ti_Tag, ti_Data } of tagItems(os, tags)) {
    const [long, wide] = [longs.get(ti_Tag), quads.get(ti_Tag)];
    if (long !== undefined) ULONG.write(os.memory, ti_Data, long);
    if (wide !== undefined) UQUAD.write(os.memory, ti_Data, wide);
  }
}
