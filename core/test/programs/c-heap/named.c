/* Only a user can say that these functions are an allocator. Until then, nothing shows. */
#include "amiga.h"

struct Pool { char *top, bytes[500]; };
static struct Pool pool = {pool.bytes};

__attribute__((noipa)) void *take(struct Pool *from, ULONG size) { return (from->top += size) - size; }
__attribute__((noipa)) void give(struct Pool *to, void *block) {}

int main(void) {
  volatile char *block = take(&pool, 10);
  block[10] = 0;
  give(&pool, (void *)block);
  block[0] = 0;
  *(volatile char *)take(&pool, 6) = 0;
  return 0;
}
