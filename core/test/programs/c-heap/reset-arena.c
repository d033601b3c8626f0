/* The program takes all its blocks back at once, which no call of free shows. */
#include "amiga.h"

static char arena[100], *volatile top;

__attribute__((noipa)) void *malloc(ULONG size) { return (top += size) - size; }

int main(void) {
  for (int round = 0; round < 3; round++) {
    top = arena;
    for (int i = 0; i < 3; i++) *(volatile char *)malloc(8) = 0;
  }
  return 0;
}
