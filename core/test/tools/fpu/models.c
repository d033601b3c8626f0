/* Prints what a program can ask about its CPU. */
#include "exec.h"

enum { ATTN_FLAGS = 296, ENABLE_DATA_CACHE = 0x100 };

int main(void) {
  CacheControl(ENABLE_DATA_CACHE, ENABLE_DATA_CACHE);
  print("AttnFlags %lx, caches %lx\n", EXEC_FIELD(UWORD, ATTN_FLAGS), CacheControl(0, 0));
  return 0;
}
