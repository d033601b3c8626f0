/* No bad call reaches the runtime, whose lists it would break. */
#include "runtime.h"

static char global[8];

static int run(void) {
  char local[8], *block = malloc(16), *vector = (char *)AllocVec(16, 0);
  free(block + 4); /* expect: bad-free */
  free(local); /* expect: bad-free */
  free(global); /* expect: bad-free */
  free(vector); /* expect: bad-free */
  free((void *)0x1234); /* expect: bad-free */
  FreeMem(block, 16); /* expect: bad-free */
  free(block);
  free(block); /* expect: double-free bytes=16 */
  if (realloc(block, 32)) return 20; /* expect: double-free */
  FreeVec(vector);
  FILE *file = fopen("T:file");
  fclose(file);
  fclose(file); /* expect: double-free */
  if (liveBlocks) *(volatile char *)0 = 0;
  return 0;
}
