/* DF0 is a numbered PC disk of 720K, DF1 one of 1.44M, and DF2 an Amiga disk. */
#include "disk-test.h"

static LONG setParms(struct IOExtTD *td, LONG cylinders, LONG heads, LONG sectors) {
  struct DosEnvec envec = {16, SECTOR_LONGS, 0, heads, 1, sectors, .highCyl = cylinders - 1};
  return command(td, MD_SETPARMS, 0, &envec, sizeof envec);
}

static LONG setSectors(struct IOExtTD *td, LONG size, LONG sectors, LONG origin) {
  struct DosEnvec envec = {16, size / 4, origin, 2, 1, sectors, .highCyl = 79};
  return command(td, MD_SETPARMS, 0, &envec, sizeof envec);
}

static LONG byteOf(UWORD cells) {
  LONG value = 0;
  for (LONG bit = 14; bit >= 0; bit -= 2) value = value << 1 | (cells >> bit & 1);
  return value;
}

static void showFirstRecord(struct IOExtTD *dd, UWORD *raw) {
  UWORD *at = raw;
  DO(dd, TD_RAWREAD, 0, raw, 12500);
  while (*at != 0x4489) at++;
  PutStr("  first record");
  for (LONG i = 0; i < 10; i++) print(" %02lx", byteOf(at[i]));
  PutStr("\n");
}

static void otherSectors(struct IOExtTD *hd) {
  UWORD *raw = AllocMem(12500, MEMF_CHIP);
  ULONG labels[4] = {1, 2, 3, 4};
  PutStr("-- labels are left alone; other sector sizes; another origin\n");
  hd->count = -1, hd->secLabel = labels;
  DO(hd, CMD_READ | 1 << 15, 0, data, 512);
  SHOW(labels[0] + labels[3]);
  SHOW(setSectors(hd, 1024, 9, 0));
  showGeometry(hd);
  readAndShow(hd, 20, 2);
  readAndShow(hd, 21, 2);
  showFirstRecord(hd, raw);
  SHOW(setSectors(hd, 256, 36, 0));
  DO(hd, CMD_READ, 30 * 512 + 256, data, 512);
  print("  holds %ld and %ld\n", data[0][0], data[0][64]);
  SHOW(setSectors(hd, 1024, 5, 0));
  readAndShow(hd, 0, 2);
  SHOW(setSectors(hd, 1000, 9, 0));
  SHOW(setSectors(hd, 512, 18, 250));
  SHOW(setSectors(hd, 512, 18, 2));
  readAndShow(hd, 13, 4);
  fill(18, 700);
  DO(hd, TD_FORMAT, 0, data, 18 * 512);
  readAndShow(hd, 15, 3);
  showFirstRecord(hd, raw);
  SHOW(setSectors(hd, 512, 18, 0));
  readAndShow(hd, 0, 1);
  readAndShow(hd, 2, 1);
  FreeMem(raw, 12500);
}

static void rawTracks(struct IOExtTD *dd) {
  UWORD *raw = AllocMem(12500, MEMF_CHIP);
  showFirstRecord(dd, raw);
  DO(dd, TD_FORMAT, 0, data[8], 9 * TD_SECTOR);
  DO(dd, TD_RAWWRITE, 0, raw, 12500);
  readAndShow(dd, 0, 9);
  FreeMem(raw, 12500);
}

int main(void) {
  struct IOExtTD *dd = openUnit("mfm.device", 0), *hd = openUnit("mfm.device", 1), *amiga = openUnit("mfm.device", 2);
  showGeometry(dd), showGeometry(hd);
  readAndShow(dd, 7, 4);
  readAndShow(dd, 1439, 2);
  readAndShow(hd, 2879, 1);
  readAndShow(amiga, 0, 1);
  fill(2, 5000);
  DO(hd, CMD_WRITE, 17 * TD_SECTOR, data, 1024);
  DO(hd, CMD_UPDATE, 0, 0, 0);
  DO(hd, CMD_CLEAR, 0, 0, 0);
  readAndShow(hd, 16, 4);
  rawTracks(dd);

  PutStr("-- one side of 40 cylinders; more sectors than there are; another shape of the same size\n");
  SHOW(setParms(dd, 40, 1, 9));
  showGeometry(dd);
  DO(dd, TD_GETNUMTRACKS, 0, 0, 0);
  readAndShow(dd, 8, 2);
  readAndShow(dd, 360, 1);
  SHOW(setParms(dd, 80, 2, 10));
  readAndShow(dd, 8, 2);
  SHOW(setParms(dd, 40, 2, 18));
  readAndShow(dd, 17, 2);
  SHOW(setParms(dd, 80, 0, 9));
  SHOW(setParms(dd, 80, 3, 9));
  SHOW(setParms(dd, 1000, 2, 9));
  showGeometry(dd);
  otherSectors(hd);
  closeUnit(dd), closeUnit(hd), closeUnit(amiga);
  return 0;
}
