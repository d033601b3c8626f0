/* Only what calloc clears, and what the program writes, is defined. */
#include "../programs/c-heap/runtime.h"

static volatile int hits;

static int run(void) {
  char *used = malloc(8);
  memset(used, 1, 8);
  free(used);
  volatile char *again = malloc(8), *zeros = calloc(2, 4);
  if (again[5]) hits++;
  if (zeros[5]) hits++;
  zeros = realloc((void *)zeros, 20);
  if (zeros[7]) hits++;
  if (zeros[8]) hits++;
  free((void *)again), free((void *)zeros);
  return 0;
}
