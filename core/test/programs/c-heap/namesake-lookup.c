/* These functions have an allocator's names, but only look things up. */
#include "amiga.h"

static volatile LONG table[8];

__attribute__((noipa)) volatile LONG *malloc(int index) { return table + index; }
__attribute__((noipa)) void free(volatile LONG *entry) { ++*entry; }

int main(void) {
  *malloc(2) = 5;
  free(malloc(2)), free(malloc(2)), free(table);
  return !(table[2] == 7 && table[0] == 1);
}
