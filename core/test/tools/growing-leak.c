/* Known faults that get larger, smaller or more frequent when an allocation fails. */
#include "amiga.h"

int main(void) {
  APTR cache = (APTR)AllocMem(64, 0);
  volatile int rounds = cache ? 1 : 10;
  if (cache) FreeMem(cache, 64);
  AllocMem(1000 * rounds, 0);
  AllocMem(2100 - 100 * rounds, 0);
  for (int round = 0; round < rounds; round++) OpenLibrary("utility.library", 0);
  for (int round = 0; round < rounds; round++) FreeMem((APTR)16, 4);
  return 0;
}
