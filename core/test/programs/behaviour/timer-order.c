/* Requests come back soonest first, and those that are due together in the order of sending. */
#include "amiga.h"

enum { UNIT_WAITUNTIL = 3 };

static const UBYTE seconds[] = {5, 5, 9, 2, 9, 7, 2, 5, 1, 9};
static struct TimeRequest requests[sizeof seconds];

int main(void) {
  struct MsgPort *port = (APTR)CreateMsgPort();
  struct TimeRequest *clock = (APTR)CreateIORequest(port, sizeof *clock);
  OpenDevice("timer.device", UNIT_WAITUNTIL, clock, 0);
  clock->io.command = TR_GETSYSTIME;
  DoIO(clock);
  for (ULONG i = 0; i < sizeof seconds; i++) {
    CopyMem(clock, &requests[i], sizeof *clock);
    requests[i].io.command = TR_ADDREQUEST;
    requests[i].secs += seconds[i];
    SendIO(&requests[i]);
  }
  for (ULONG i = 0; i < sizeof seconds; i++) {
    WaitPort(port);
    LONG reply = GetMsg(port);
    for (ULONG n = 0; n < sizeof seconds; n++)
      if (reply == (LONG)&requests[n]) print("%ld ", n);
  }
  print("\n");
  CloseDevice(clock);
  DeleteIORequest(clock);
  DeleteMsgPort(port);
  return 0;
}
