/* The optimiser removes a variable that is never read, and with it the only pointer to a block. */
#include "amiga.h"

static char arena[100], *top = arena, *kept;

__attribute__((noipa)) void *malloc(ULONG size) { return (top += size) - size; }
__attribute__((noipa)) void free(void *block) {}

int main(void) {
  kept = malloc(20);
  free(malloc(10));
  return 0;
}
