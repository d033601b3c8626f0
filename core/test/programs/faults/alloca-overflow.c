/* A frame whose size is known only at run time, on a stack that was switched to by hand. */
#include "amiga.h"

void callOn(APTR top);
__asm(".text\ncallOn: move.l 4(%sp),%a0\nmove.l %sp,-(%a0)\nmove.l %a0,%sp\njsr work\nmove.l (%sp),%sp\nrts");

static void scratch(LONG size) { *(volatile char *)__builtin_alloca(size) = 1; } /* expect: stack-overflow */

void work(void) {
  for (volatile LONG size = 100; size < 5000; size *= 2) scratch(size);
}

int main(void) {
  AllocMem(8000, MEMF_CHIP);
  callOn((char *)AllocMem(1024, MEMF_CHIP) + 1024);
  return 0;
}
