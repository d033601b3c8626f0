/*
 * DF0 has the volume "Test Disk", DF1 is a numbered PC disk and DF2 is empty. DH0 is numbered, with
 * the partitions LOW (sectors 64 to 191) and HIGH (64 sectors from 4 GB on).
 */
#include "disk-test.h"

struct Library *DiskIOBase;
static LONG error;

static APTR described(APTR dio) {
  LONG present, protect, valid, size, shift;
  struct Quad sectors, bytes;
  char *name;
  Query(dio, TAG_LIST(DIOQ_DiskPresent, &present, DIOQ_WriteProtected, &protect, DIOQ_DiskValid, &valid, DIOQ_BytesPerSector,
                      &size, DIOQ_SectorShift, &shift, DIOQ_TotalSectors, &sectors, DIOQ_TotalBytes, &bytes, DIOQ_DOSDevName, &name));
  print("%s present %ld, protected %ld, valid %ld, %ld sectors of %ld (2^%ld), %ld bytes\n", name, present, protect, valid,
        sectors.low, size, shift, bytes.low);
  return dio;
}

static void partitions(void) {
  struct IOExtTD *hd = openUnit("ata.device", 0);
  APTR dio = described(Setup("LOW:", 0));
  SHOW(ReadBytes(dio, 0, 508, data, 8));
  print("  %ld %ld\n", data[0][0], data[0][1]);
  SHOW(ReadBlocks(dio, 0, 127, data, 1)), showSectors(1);
  SHOW(ReadBlocks(dio, 0, 127, data, 2));
  SHOW(ReadBytes(dio, 0, 65535, data, 2));
  SHOW(WriteBlocks(dio, 0, 128, data, 1));
  SHOW(WriteBytes(dio, -1, -1, data, 2));
  SHOW(ReadBlocks(dio, 0, 0, data, 1 << 23));

  PutStr("-- a write waits in the cache, and a long read sees it there\n");
  fill(1, 800);
  SHOW(WriteBlocks(dio, 0, 12, data, 1));
  SHOW(WriteBytes(dio, 0, 13 * 512 + 3, "x", 1));
  readAndShow(hd, 76, 2);
  SHOW(ReadBlocks(dio, 0, 2, data, 22)), showSectors(22);
  SHOW(FlushIOCache(dio));
  readAndShow(hd, 76, 2);
  PutStr("-- a block that needs the same slot writes it out, and so does Cleanup\n");
  fill(2, 810);
  WriteBlocks(dio, 0, 20, data, 2);
  SHOW(ReadBlocks(dio, 0, 52, data, 1)), showSectors(1);
  readAndShow(hd, 84, 2);
  Cleanup(dio);
  readAndShow(hd, 84, 2);

  PutStr("-- beyond 4 GB, without a cache\n");
  dio = described(Setup("high", TAG_LIST(DIOS_Cache, 0)));
  fill(1, 820);
  SHOW(WriteBlocks(dio, 0, 1, data, 1));
  hd->req.actual = 1;
  DO(hd, TD_READ64, 0, data, 1536), showSectors(3);
  Cleanup(dio);
  closeUnit(hd);
}

static void changes(void) {
  static LONG count;
  struct IOExtTD *td = openUnit("trackdisk.device", 0);
  APTR dio = described(Setup("Test Disk:", TAG_LIST(DIOS_ReadOnly, 1)));
  APTR handler = AddDiskChangeHandler("DF0:", changeCode, &count, 0);
  SHOW(ReadBytes(dio, 0, 0, data, 4));
  SHOW(WriteBytes(dio, 0, 0, data, 4));
  command(td, TD_EJECT, 0, 0, 1);
  SHOW(ReadBytes(dio, 0, 0, data, 4));
  Update(dio), described(dio);
  command(td, TD_EJECT, 0, 0, 0);
  Update(dio);
  SHOW(ReadBytes(dio, 0, 0, data, 4));
  print("  %08lx\n", data[0][0]);
  RemDiskChangeHandler(handler);
  command(td, TD_EJECT, 0, 0, 1), command(td, TD_EJECT, 0, 0, 0);
  SHOW(count);
  Cleanup(dio);
  closeUnit(td);
}

int main(void) {
  LONG before = AvailMem(MEMF_ANY), lock;
  DiskIOBase = OpenLibrary("diskio.library", 0);
  partitions();
  changes();
  Cleanup(described(Setup("PC1:", 0)));
  Cleanup(described(Setup("DF2:", 0)));
  print("no such: %ld, error %ld\n", Setup("Nowhere:", TAG_LIST(DIOS_Error, &error)), error);
  print("no disk device: %ld, error %ld\n", Setup("RAM:", TAG_LIST(DIOS_Error, &error)), error);
  print("wrong type: %ld, error %ld\n", Setup("DF0:", TAG_LIST(DIOS_DOSType, 0x46415400, DIOS_Error, &error)), error);
  APTR dio = Setup("DF0:", TAG_LIST(DIOS_Inhibit, 1, DIOS_DOSType, 0x444f5300, DIOS_DOSTypeMask, ~0xff));
  print("inhibited: %ld, error %ld\n", Lock("DF0:", SHARED_LOCK), IoErr());
  Cleanup(dio);
  Cleanup(0);
  SHOW(!!(lock = Lock("DF0:", SHARED_LOCK)));
  UnLock(lock);
  CloseLibrary(DiskIOBase);
  print("%ld bytes lost\n", before - AvailMem(MEMF_ANY));
  return 0;
}
