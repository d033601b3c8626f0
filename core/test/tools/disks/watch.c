/* Reports on DF0 at the start and after each of three disk changes. It writes to each disk that it can. */
#include "disk-test.h"

LONG wake(LONG d0, APTR a0, struct Task *task) { return Signal(task, CTRL_F); }
ENTRY(wakeCode, wake);

int main(void) {
  struct IOExtTD *td = openUnit("trackdisk.device", 0), *held = openUnit("trackdisk.device", 0);
  struct Interrupt interrupt = {{0, 0, NT_INTERRUPT}, FindTask(0), wakeCode};
  SendIO(prepare(held, TD_ADDCHANGEINT, 0, &interrupt, sizeof interrupt));
  for (LONG round = 0; round < 4; round++) {
    char name[40] = "none";
    if (round) Wait(CTRL_F);
    LONG lock = Lock("DF0:", SHARED_LOCK), read = command(td, CMD_READ, 20 * TD_SECTOR, data, TD_SECTOR);
    if (lock) NameFromLock(lock, name, sizeof name);
    UnLock(lock);
    LONG seen = read ? 0 : data[0][0]++, written = command(td, CMD_WRITE, 20 * TD_SECTOR, data, TD_SECTOR);
    command(td, CMD_UPDATE, 0, 0, 0);
    print("%s read %ld, seen %ld, write %ld\n", name, read, seen, written);
    Flush(Output());
  }
  command(held, TD_REMCHANGEINT, 0, &interrupt, sizeof interrupt);
  closeUnit(td), closeUnit(held);
  return 0;
}
