/* Allocates COUNT blocks, and frees each by an address inside it, so that all of them stay. */
#include "amiga.h"
#include "count.h"

int main(void) {
  for (LONG left = count(); left > 0; left--) FreeMem((char *)AllocMem(64, 0) + 8, 56);
  print("done\n");
  return 0;
}
