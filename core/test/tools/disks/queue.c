/* Requests in flight, and disk changes. DF0 is a numbered disk. */
#include "disk-test.h"

static struct IOExtTD *a, *b, *c;

static void sendReads(void) {
  fill(3, -3);
  SendIO(prepare(a, CMD_READ, 100 * TD_SECTOR, data[0], TD_SECTOR));
  SendIO(prepare(b, CMD_READ, 200 * TD_SECTOR, data[1], TD_SECTOR));
  SendIO(prepare(c, CMD_READ, 300 * TD_SECTOR, data[2], TD_SECTOR));
}

static void collect(void) {
  LONG first = WaitIO(a), second = WaitIO(b), third = WaitIO(c);
  print("errors %ld %ld %ld\n", first, second, third);
  showSectors(3);
}

static void queue(void) {
  struct IOExtTD *control = openUnit("trackdisk.device", 0);
  PutStr("-- status is quick even while the unit is busy, and a read is not\n");
  sendReads();
  DO(control, TD_CHANGESTATE, 0, 0, 0);
  SHOW(control->req.io.flags & IOF_QUICK);
  SHOW(!CheckIO(a));
  WaitIO(a);
  SHOW(!CheckIO(b));
  collect();
  DO(control, CMD_READ, 0, data[4], 512);
  SHOW(control->req.io.flags & IOF_QUICK);
  SendIO(prepare(control, TD_CHANGENUM, 0, 0, 0));
  SHOW(GetMsg(control->req.io.message.replyPort) == (LONG)control);

  PutStr("-- AbortIO, of one that waits, of the one in progress, and of one that is done\n");
  sendReads();
  AbortIO(b);
  collect();
  sendReads();
  AbortIO(a);
  collect();
  AbortIO(c);
  SHOW(c->req.io.error);

  PutStr("-- CMD_STOP, CMD_START and CMD_FLUSH\n");
  command(control, CMD_STOP, 0, 0, 0);
  sendReads();
  Delay(250);
  SHOW(!CheckIO(a));
  command(control, CMD_START, 0, 0, 0);
  collect();
  sendReads();
  command(control, CMD_FLUSH, 0, 0, 0);
  collect();
  closeUnit(control);
}

static void changes(void) {
  static LONG count;
  static struct Interrupt interrupt = {{0, 0, NT_INTERRUPT}, &count, changeCode};
  PutStr("-- TD_ADDCHANGEINT is held until TD_REMCHANGEINT\n");
  SendIO(prepare(b, TD_ADDCHANGEINT, 0, &interrupt, sizeof interrupt));
  DO(a, TD_CHANGENUM, 0, 0, 0);
  a->count = a->req.actual;
  DO(a, TD_EJECT, 0, 0, 1);
  SHOW(count);
  DO(a, TD_CHANGESTATE, 0, 0, 0);
  readAndShow(a, 300, 1);
  DO(a, TD_EJECT, 0, 0, 0);
  SHOW(count);
  DO(a, TD_CHANGENUM, 0, 0, 0);
  DO(a, CMD_READ | TDF_EXTCOM, 0, data, 512);
  readAndShow(a, 300, 1);
  SHOW(!CheckIO(b));
  DO(b, TD_REMCHANGEINT, 0, &interrupt, sizeof interrupt);
  SHOW(GetMsg(b->req.io.message.replyPort));

  PutStr("-- the other ways to take it back\n");
  SendIO(prepare(b, TD_ADDCHANGEINT, 0, &interrupt, sizeof interrupt));
  SendIO(prepare(b, TD_REMCHANGEINT, 0, &interrupt, sizeof interrupt));
  SHOW(WaitIO(b));
  SendIO(prepare(b, TD_ADDCHANGEINT, 0, &interrupt, sizeof interrupt));
  AbortIO(b);
  SHOW(WaitIO(b));
  SendIO(prepare(b, TD_ADDCHANGEINT, 0, &interrupt, sizeof interrupt));
  Forbid(), Remove(b), Permit();
  command(a, TD_EJECT, 0, 0, 1);
  SHOW(count);

  PutStr("-- TD_REMOVE\n");
  DO(a, TD_REMOVE, 0, &interrupt, 0);
  DO(c, TD_REMOVE, 0, &interrupt, 0);
  command(a, TD_EJECT, 0, 0, 0);
  DO(a, TD_REMOVE, 0, 0, 0);
  command(a, TD_EJECT, 0, 0, 1);
  SHOW(count);
}

int main(void) {
  a = openUnit("trackdisk.device", 0), b = openUnit("trackdisk.device", 0), c = openUnit("trackdisk.device", 0);
  queue();
  changes();
  closeUnit(a), closeUnit(b), closeUnit(c);
  return 0;
}
