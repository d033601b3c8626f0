/* Keeps 100,000 blocks alive and replaces them at random, with some work in between, for ever. */
#include "amiga.h"

enum { BLOCKS = 100000, SIZE = 24, WORK = 12 };

static ULONG *blocks[BLOCKS];

int main(void) {
  for (LONG i = 0; i < BLOCKS; i++) blocks[i] = (APTR)AllocMem(SIZE, 0);
  for (ULONG x = 1;;) {
    for (int i = 0; i < WORK; i++) x ^= x << 13, x ^= x >> 17, x ^= x << 5;
    ULONG **slot = blocks + (x & 0xffff);
    FreeMem(*slot, SIZE);
    *slot = (APTR)AllocMem(SIZE, 0);
    **slot = x;
  }
}
