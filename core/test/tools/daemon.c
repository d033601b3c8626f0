/* Never ends, ignores Ctrl-C, and loses 100 bytes in each round. A helper waits beside it. */
#include "amiga.h"

static void helper(void) {
  for (;;) Wait(1 << 20);
}

int main(void) {
  spawn("helper", 1, helper);
  APTR block = (APTR)AllocMem(8, 0);
  if (block) FreeMem(block, 4);
  print("serving\n");
  Flush(Output());
  for (int round = 0;; round++) {
    if (round < 1000) AllocMem(100, 0);
    Delay(1);
  }
}
