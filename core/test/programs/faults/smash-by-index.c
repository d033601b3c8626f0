/* One store with a bad index puts a valid pointer to data in place of the return address. */
#include "amiga.h"

static char data[4];

static void store(void) {
  char *volatile table[2];
  volatile int index = (char **)__builtin_frame_address(0) + 1 - (char **)table;
  table[index] = data; /* expect: stack-smash */
}

int main(void) {
  store();
  return 0;
}
