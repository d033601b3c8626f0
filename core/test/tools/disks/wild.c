/* Sends the requests that its input describes, in hexadecimal. */
#include "disk-test.h"

enum { ROOM = 32768, SOUND_BUFFER = 0, NULL_BUFFER = 2, ABORTED = 3 };
static struct Order { ULONG unit, command, way, high, offset, length; UBYTE cdb[16]; } order;

static LONG digit(void) {
  LONG character = FGetC(Input());
  return character > '9' ? character - 'a' + 10 : character - '0';
}

static LONG readOrder(void) {
  for (UBYTE *at = (APTR)&order; at < (UBYTE *)(&order + 1); at++) {
    LONG upper = digit();
    if (upper < 0) return 0;
    *at = upper << 4 | digit();
  }
  return 1;
}

int main(void) {
  static const char *devices[] = {"trackdisk.device", "mfm.device", "ata.device"};
  APTR buffer = AllocMem(ROOM, MEMF_CHIP | MEMF_CLEAR);
  FGetC(Input()); /* The end of the argument line. */
  while (readOrder()) {
    struct IOExtTD *td = openUnit(devices[order.unit >> 1], order.unit & 1);
    APTR where = order.way == NULL_BUFFER ? 0 : buffer;
    struct SCSICmd scsi = {where, order.length, 0, order.cdb, sizeof order.cdb, 0, order.high, 0, where, order.offset};
    td->req.actual = order.way == SOUND_BUFFER ? 0 : order.high;
    td->count = order.high;
    SendIO(prepare(td, order.command, order.offset, order.command == HD_SCSICMD ? &scsi : where, order.length));
    if (order.way == ABORTED || order.command == TD_ADDCHANGEINT) AbortIO(td);
    WaitIO(td);
    command(td, CMD_START, 0, 0, 0);
    closeUnit(td);
  }
  FreeMem(buffer, ROOM);
  return 0;
}
