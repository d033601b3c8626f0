/* Reads all of its input, 4096 bytes at a time, and prints how much there was. */
#include "amiga.h"

static char buffer[4096];

int main(void) {
  LONG total = 0;
  for (LONG got; (got = Read(Input(), buffer, sizeof buffer)) > 0;) total += got;
  print("%ld\n", total);
  return 0;
}
