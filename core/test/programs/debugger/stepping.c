/* Something to step through: recursion, a hot loop, OS calls, and a variable to watch. */
#include "amiga.h"

volatile LONG total;

__attribute__((noinline)) LONG depth(LONG n) {
  if (n == 0) return 0;
  LONG below = depth(n - 1);
  total += n;
  return below + 1;
}

__attribute__((noinline)) void spin(void) {
  for (LONG i = 0; i < 200000; i++)
    total = i;
}

int main(void) {
  depth(3);
  spin();
  for (LONG size = 100; size <= 500; size += 100) {
    APTR block = (APTR)AllocMem(size, 0);
    FreeMem(block, size);
  }
  print("total %ld\n", total);
  return 0;
}
