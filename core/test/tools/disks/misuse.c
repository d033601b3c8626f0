/* Each comment marks a finding. DF0 is a numbered disk. */
#include "disk-test.h"

struct Library *DiskIOBase;

int main(void) {
  static struct Interrupt interrupt = {{0, 0, NT_INTERRUPT}, data, changeCode};
  static struct IOExtTD held;
  struct IOExtTD *td = openUnit("trackdisk.device", 0);
  APTR buffer = AllocMem(1020, MEMF_ANY);
  DoIO(prepare(td, CMD_READ, 0, buffer, 1024)); /* expect: overrun */
  SHOW(DoIO(prepare(td, CMD_READ, 0, 0, 512))); /* expect: illegal-access */
  SendIO(prepare(td, CMD_READ, 90 * TD_SECTOR, buffer, 512));
  DoIO(td);    /* expect: io-in-flight */
  BeginIO(td); /* expect: io-in-flight */
  WaitIO(td);
  FreeMem(buffer, 1020);
  held = *td;
  SendIO(prepare(&held, TD_ADDCHANGEINT, 0, &interrupt, sizeof interrupt)); /* expect: left-installed */
  CloseDevice(&held);                                                       /* expect: io-in-flight */
  closeUnit(td);

  DiskIOBase = OpenLibrary("diskio.library", 0);
  APTR dio = Setup("DF0:", 0);
  Cleanup(dio);
  Cleanup(dio);     /* expect: use-after-free */
  Setup("DF0:", 0); /* expect: device-leak */
  CloseLibrary(DiskIOBase);
  return 0;
}
