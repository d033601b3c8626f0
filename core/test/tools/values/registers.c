/* Keeps its variables in registers. Build as ELF with -O2. */
#include "amiga.h"

volatile LONG seed = 3;

__attribute__((noipa)) LONG busy(LONG n) {
  LONG result = 0;
  while (n--) result += seed; /* in busy */
  return result;
}

int main(void) {
  LONG lost = seed;
  LONG kept = busy(lost) + 1; /* sets kept */
  busy(2);
  busy(100000);
  seed = kept; /* uses kept */
  return 0;
}
