/* DF0 is a numbered DD disk, DF1 a protected HD one, DF2 is empty, and DF3 has a PC disk. */
#include "disk-test.h"

enum { TRACK = 11 * TD_SECTOR, DISK = 160 * TRACK };

static void status(struct IOExtTD *td) {
  DO(td, TD_CHANGESTATE, 0, 0, 0);
  DO(td, TD_PROTSTATUS, 0, 0, 0);
  DO(td, TD_GETDRIVETYPE, 0, 0, 0);
  DO(td, TD_GETNUMTRACKS, 0, 0, 0);
  showGeometry(td);
}

static void trackBuffer(struct IOExtTD *dd) {
  PutStr("-- CMD_CLEAR drops a write, and CMD_UPDATE or another track keeps it\n");
  fill(2, 9000);
  DO(dd, CMD_WRITE, 24 * TD_SECTOR, data, 1024);
  readAndShow(dd, 23, 4);
  DO(dd, CMD_CLEAR, 0, 0, 0);
  readAndShow(dd, 23, 4);
  fill(2, 9100);
  DO(dd, CMD_WRITE, 32 * TD_SECTOR, data, 1024);
  DO(dd, CMD_CLEAR, 0, 0, 0);
  readAndShow(dd, 31, 4);
  fill(1, 9200);
  DO(dd, CMD_WRITE, 50 * TD_SECTOR, data, 512);
  DO(dd, CMD_UPDATE, 0, 0, 0);
  DO(dd, CMD_CLEAR, 0, 0, 0);
  readAndShow(dd, 49, 3);
  fill(22, 9300);
  DO(dd, TD_FORMAT, 10 * TRACK, data, 2 * TRACK);
  DO(dd, CMD_CLEAR, 0, 0, 0);
  readAndShow(dd, 109, 24);
}

static void extended(struct IOExtTD *dd) {
  static char labels[2][16] = {"first label", "second label"}, back[3][16];
  PutStr("-- the change count, and sector labels\n");
  command(dd, TD_CHANGENUM, 0, 0, 0);
  dd->count = dd->req.actual - 1;
  static const UWORD codes[] = {CMD_READ, CMD_WRITE, CMD_UPDATE, CMD_CLEAR, TD_MOTOR, TD_SEEK, TD_FORMAT, TD_RAWREAD, TD_RAWWRITE};
  for (LONG i = 0; i < 9; i++) print("%ld ", command(dd, codes[i] | TDF_EXTCOM, 0, data, TRACK));
  PutStr("\n");
  dd->count++;
  dd->secLabel = labels;
  DO(dd, CMD_WRITE | TDF_EXTCOM, 10 * TD_SECTOR, data, 1024);
  readAndShow(dd, 500, 1);
  dd->count = -1;
  dd->secLabel = back;
  DO(dd, CMD_READ | TDF_EXTCOM, 9 * TD_SECTOR, data, 1536);
  print("[%s] [%s] [%s]\n", back[0], back[1], back[2]);
}

int main(void) {
  struct IOExtTD *dd = openUnit("trackdisk.device", 0), *hd = openUnit("trackdisk.device", 1);
  struct IOExtTD *empty = openUnit("trackdisk.device", 2), *pc = openUnit("trackdisk.device", 3);
  closeUnit(openUnit("trackdisk.device", 4));
  status(dd), status(hd), status(empty);

  PutStr("-- a read starts the motor, and only TD_MOTOR stops it\n");
  DO(dd, TD_MOTOR, 0, 0, 0);
  readAndShow(dd, 9, 15);
  DO(dd, TD_MOTOR, 0, 0, 0);
  DO(dd, TD_MOTOR, 0, 0, 1);
  DO(dd, TD_MOTOR, 0, 0, 0);
  readAndShow(dd, 1759, 1);
  readAndShow(hd, 3518, 2);
  DO(dd, TD_SEEK, 81 * TRACK, 0, 0);
  SHOW(((UWORD *)dd->req.io.unit)[27]);

  PutStr("-- errors\n");
  DO(dd, CMD_READ, 0, data, 100);
  DO(dd, CMD_READ, 100, data, 512);
  DO(dd, CMD_READ, DISK, data, 512);
  DO(dd, CMD_READ, DISK - 512, data, 1024);
  DO(dd, TD_SEEK, DISK, 0, 0);
  DO(dd, TD_FORMAT, 512, data, TRACK);
  DO(dd, TD_FORMAT, 0, data, 512);
  DO(dd, 0, 0, 0, 0);
  DO(dd, TD_READ64, 0, data, 512);
  DO(dd, TD_CHANGENUM | TDF_EXTCOM, 0, 0, 0);
  DO(hd, CMD_WRITE, 0, data, 512);
  DO(hd, TD_FORMAT, 0, data, 2 * TRACK);
  DO(empty, CMD_READ, 0, data, 512);
  DO(pc, CMD_READ, 0, data, 512);
  trackBuffer(dd);
  extended(dd);
  closeUnit(dd), closeUnit(hd), closeUnit(empty), closeUnit(pc);
  return 0;
}
