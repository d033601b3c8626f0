/* These functions have an allocator's names, but only count. */
#include "amiga.h"

static int total;
static char buffer[4];

__attribute__((noipa)) int malloc(int amount) { return total += amount; }
__attribute__((noipa)) void free(int amount) { total -= amount; }
__attribute__((noipa)) char *calloc(void) { return total++, buffer; }

int main(void) {
  if (calloc() != buffer || malloc(5000) != 5001) return 1;
  free(2000), free(2000);
  return total != 1001;
}
