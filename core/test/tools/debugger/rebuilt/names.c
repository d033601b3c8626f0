/* A later build of ../names.c: everything has moved, and `wait` has changed. */
#include "amiga.h"

volatile LONG count, table[4], added[5];
void unused(void) { added[1] = added[2] * 8; }

LONG (AllocMem)(LONG size, LONG flags) { return AllocMem(size, flags); }

void insert(LONG value) {
  count++;
  table[2] = value;
}

void wait(void) {
  while (added[0] > 3) added[0]--;
}

int main(void) {
  insert(7);
  wait();
  return 0;
}
