/* DH0 is a numbered disk of 5 GB on which sector 70 fails, and CD0 a numbered one of 100 sectors. */
#include "disk-test.h"

static struct SCSICmd scsi;
static UBYTE sense[18], flags = SCSIF_AUTOSENSE;
static UBYTE *const bytes = (UBYTE *)data;

#define SCSI(td, room, ...) send(td, #td " " #__VA_ARGS__, (UBYTE[]){__VA_ARGS__}, sizeof (UBYTE[]){__VA_ARGS__}, room)
static void send(struct IOExtTD *td, const char *what, const UBYTE *cdb, LONG length, LONG room) {
  scsi = (struct SCSICmd){data, room, 99, cdb, length, 99, flags, 99, sense, sizeof sense, 99};
  LONG error = command(td, HD_SCSICMD, 0, &scsi, sizeof scsi);
  print("%s: error %ld, status %ld, %ld bytes", what, error, scsi.status, scsi.actual);
  if (error) print(", sense of %ld", scsi.senseActual);
  if (error && scsi.senseActual == 18) print(": %02lx %lx %02lx", sense[0], sense[2], sense[12]);
  PutStr("\n");
}

static LONG wide(struct IOExtTD *td, UWORD code, ULONG high, ULONG low, LONG sectors) {
  td->req.actual = high;
  return command(td, code, low, data, sectors * TD_SECTOR);
}

static void blocks(struct IOExtTD *hd, struct IOExtTD *cd) {
  struct NSDeviceQueryResult query = {0};
  LONG known = 0;
  DO(hd, NSCMD_DEVICEQUERY, 0, &query, sizeof query);
  for (UWORD *code = query.commands; *code; code++) known += *code == NSCMD_TD_READ64 || *code == HD_SCSICMD;
  print("type %ld, with %ld of 2 commands\n", query.type, known);
  showGeometry(hd), showGeometry(cd);
  readAndShow(hd, 68, 4);
  SHOW(wide(hd, TD_READ64, 0, -512, 2)), showSectors(2);
  fill(1, 42);
  SHOW(wide(hd, NSCMD_TD_WRITE64, 1, 512, 1));
  SHOW(wide(hd, NSCMD_TD_READ64, 1, 0, 3)), showSectors(3);
  readAndShow(hd, 1, 1);
  SHOW(wide(hd, TD_READ64, 1, 1 << 30, 1));
  SHOW(wide(hd, NSCMD_ETD_READ64, 0, 0, 1));
  DO(hd, TD_EJECT, 0, 0, 1);
  DO(cd, TD_PROTSTATUS, 0, 0, 0);
  readAndShow(cd, 4, 4);
  readAndShow(cd, 4, 1);
  DO(cd, CMD_WRITE, 0, data, 2048);
}

static void inquire(struct IOExtTD *td) {
  SCSI(td, 100, 0x12, 0, 0, 0, 100, 0);
  print("  type %ld, removable %ld, %.28s|\n", bytes[0], bytes[1] >> 7, bytes + 8);
  SCSI(td, 8, 0x25, 0, 0, 0, 0, 0, 0, 0, 0, 0);
  print("  last %ld, size %ld\n", data[0][0], data[0][1]);
  SCSI(td, 32, 0x9e, 0x10, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 12, 0, 0);
  print("  last %ld %ld, size %ld\n", data[0][0], data[0][1], data[0][2]);
}

static void showBytes(void) {
  PutStr(" ");
  for (LONG at = 0; at < scsi.actual; at++) print(" %02lx", bytes[at]);
  PutStr("\n");
}

static void modesAndTracks(struct IOExtTD *hd, struct IOExtTD *cd) {
  PutStr("-- mode pages, the table of contents, and the lock\n");
  SCSI(cd, 100, 0x43, 0, 0, 0, 0, 0, 0, 0, 100, 0), showBytes();
  SCSI(cd, 100, 0x43, 2, 0, 0, 0, 0, 0xaa, 0, 100, 0), showBytes();
  SCSI(cd, 100, 0x43, 0, 1, 0, 0, 0, 0, 0, 100, 0), showBytes();
  SCSI(cd, 100, 0x43, 0, 0, 0, 0, 0, 2, 0, 100, 0);
  SCSI(hd, 100, 0x43, 0, 0, 0, 0, 0, 0, 0, 100, 0);
  SCSI(cd, 100, 0x1a, 0, 0x0d, 0, 100, 0), showBytes();
  SCSI(hd, 100, 0x1a, 8, 0x04, 0, 10, 0), showBytes();
  SCSI(cd, 100, 0x1a, 0, 0x04, 0, 100, 0);
  SCSI(cd, 0, 0x1e, 0, 0, 0, 1, 0);
  SCSI(cd, 100, 0x5a, 8, 0x2a, 0, 0, 0, 0, 0, 18, 0), showBytes();
  SCSI(cd, 0, 0x1b, 0, 0, 0, 2, 0);
  DO(cd, TD_EJECT, 0, 0, 1);
  SCSI(cd, 0, 0x1e, 0, 0, 0, 0, 0);
}

int main(void) {
  struct IOExtTD *hd = openUnit("ata.device", 0), *cd = openUnit("ata.device", 1);
  closeUnit(openUnit("ata.device", 2));
  blocks(hd, cd);
  inquire(hd), inquire(cd);
  SCSI(hd, 0, 0, 0, 0, 0, 0, 0);
  SCSI(hd, 100, 0x12, 0, 0, 0, 5, 0);
  fill(1, 77);
  SCSI(hd, 512, 0x2a, 0, 0, 0, 1, 1, 0, 0, 1, 0);
  SCSI(hd, 0, 0x35, 0, 0, 0, 0, 0, 0, 0, 0, 0);
  SCSI(hd, 1024, 0x08, 0, 1, 0, 2, 0), showSectors(2);
  SCSI(hd, 1024, 0x88, 0, 0, 0, 0, 0, 0, 0x80, 0, 0, 0, 0, 0, 2, 0, 0), showSectors(2);
  SCSI(cd, 2048, 0xa8, 0, 0, 0, 0, 99, 0, 0, 0, 1, 0, 0), showSectors(4);

  PutStr("-- sense data\n");
  SCSI(hd, 1024, 0x28, 0, 0, 0, 0, 69, 0, 0, 2, 0);
  SCSI(hd, 512, 0x28, 0, 1, 0, 0, 0, 0, 0, 1, 0);
  SCSI(hd, 0, 0xff, 0, 0, 0, 0, 0);
  SCSI(hd, 0, 0x1b, 0, 0, 0, 2, 0);
  SCSI(cd, 2048, 0x2a, 0, 0, 0, 0, 0, 0, 0, 1, 0);
  flags = SCSIF_OLDAUTOSENSE;
  SCSI(hd, 100, 0x12, 0, 7, 0, 36, 0);
  flags = 0;
  SCSI(hd, 0, 0xff, 0, 0, 0, 0, 0);
  for (LONG round = 0; round < 2; round++) {
    SCSI(hd, 100, 0x03, 0, 0, 0, 18, 0);
    print("  %lx %02lx\n", bytes[2], bytes[12]);
  }

  flags = SCSIF_AUTOSENSE;
  modesAndTracks(hd, cd);

  PutStr("-- the tray, and standby\n");
  SCSI(cd, 0, 0x1b, 0, 0, 0, 2, 0);
  SCSI(cd, 0, 0, 0, 0, 0, 0, 0);
  DO(cd, TD_CHANGESTATE, 0, 0, 0);
  readAndShow(cd, 4, 4);
  SCSI(cd, 0, 0x1b, 0, 0, 0, 3, 0);
  SCSI(cd, 0, 0, 0, 0, 0, 0, 0);
  SCSI(hd, 0, 0x1b, 0, 0, 0, 0, 0);
  readAndShow(hd, 2, 1);
  SCSI(hd, 0, 0x1b, 0, 0, 0, 0x30, 0);
  closeUnit(hd), closeUnit(cd);
  return 0;
}
