/* What these programs share. On a numbered disk, each long of a sector holds the sector's number. */
#include "disks.h"
#include "exec.h"
#pragma GCC diagnostic ignored "-Wint-conversion"

#define SHOW(call) print("%s = %ld\n", #call, (LONG)(call))
/* Sends a command, and prints its io_Error and io_Actual. */
#define DO(td, ...) report(#td ", " #__VA_ARGS__, td, command(td, __VA_ARGS__))

enum { SECTOR_LONGS = TD_SECTOR / 4 };
static ULONG data[32][SECTOR_LONGS];

static struct IOExtTD *openUnit(const char *name, LONG unit) {
  struct IOExtTD *td = CreateIORequest(CreateMsgPort(), sizeof *td);
  LONG error = OpenDevice(name, unit, td, 0);
  if (error) print("%s unit %ld: error %ld\n", name, unit, error);
  return td;
}

static void closeUnit(struct IOExtTD *td) {
  CloseDevice(td);
  DeleteMsgPort(td->req.io.message.replyPort);
  DeleteIORequest(td);
}

static struct IOExtTD *prepare(struct IOExtTD *td, UWORD code, ULONG offset, APTR buffer, ULONG length) {
  td->req.io.command = code;
  td->req.offset = offset;
  td->req.data = buffer;
  td->req.length = length;
  return td;
}

static LONG command(struct IOExtTD *td, UWORD code, ULONG offset, APTR buffer, ULONG length) {
  return DoIO(prepare(td, code, offset, buffer, length));
}

static void report(const char *what, struct IOExtTD *td, LONG error) {
  print(error ? "%s: error %ld\n" : "%s: %ld\n", what, error ? error : td->req.actual);
}

static void fill(LONG sectors, ULONG first) {
  for (LONG sector = 0; sector < sectors; sector++)
    for (LONG at = 0; at < SECTOR_LONGS; at++) data[sector][at] = first + sector;
}

/* Prints the number in each sector of `data`, or -1 for one that is not the same throughout. */
static void showSectors(LONG sectors) {
  PutStr("  holds");
  for (LONG sector = 0; sector < sectors; sector++) {
    LONG number = data[sector][0];
    for (LONG at = 0; at < SECTOR_LONGS; at++)
      if (data[sector][at] != number) number = -1;
    print(" %ld", number);
  }
  PutStr("\n");
}

static void readAndShow(struct IOExtTD *td, ULONG first, LONG sectors) {
  fill(sectors, -sectors);
  LONG error = command(td, CMD_READ, first * TD_SECTOR, data, sectors * TD_SECTOR);
  print("read %ld from %ld: error %ld, %ld bytes\n", sectors, first, error, td->req.actual);
  if (td->req.actual) showSectors(td->req.actual >> 9);
}

static void showGeometry(struct IOExtTD *td) {
  struct DriveGeometry g;
  if (command(td, TD_GETGEOMETRY, 0, &g, sizeof g)) print("geometry: error %ld\n", td->req.io.error);
  else
    print("geometry: %lu sectors of %ld, %ld cylinders of %ld, %ld heads of %ld, type %ld, flags %ld\n", g.totalSectors,
          g.sectorSize, g.cylinders, g.cylSectors, g.heads, g.trackSectors, g.deviceType, g.flags);
}

/* A change interrupt that counts in its is_Data. */
LONG countChange(LONG d0, APTR a0, LONG *count) { return ++*count; }
ENTRY(changeCode, countChange);
