/* A copy runs over a local array, over the return address, and on past the end of the stack. */
#include "amiga.h"

static void fill(volatile char *to, LONG count) {
  while (count--) *to++ = 'x'; /* expect: stack-smash */
}

int main(void) {
  volatile char buffer[8];
  /* The loop is hot by now, so that the write is made in translated code. */
  for (volatile int round = 0; round < 2000; round++) fill(buffer, sizeof buffer);
  fill(buffer, 1000);
  return 0;
}
