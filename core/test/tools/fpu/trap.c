/* An exception traps only once it is enabled. Build with -m68020 -m68881. */
#include "amiga.h"

enum { DIVISION_BY_ZERO = 0x400 };

static volatile double result;

static void divide(double by) {
  result = 1 / by; /* expect: crash */
}

int main(void) {
  divide(0);
  __asm volatile("fmove.l %0,%%fpcr" : : "d"(DIVISION_BY_ZERO));
  for (int i = 1000; i >= 0; i--) divide(i);
  return 0;
}
