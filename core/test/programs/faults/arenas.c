/* A runtime's own heaps. The one that is freed whole, with blocks in it, is correct. */
#include "amiga.h"

enum { SIZE = 1024 };

static struct MemHeader *newArena(void) {
  struct MemHeader *header = (APTR)AllocMem(sizeof *header + SIZE, MEMF_CLEAR); /* expect: memory-leak bytes=1056 */
  header->lower = header->first = (APTR)(header + 1);
  header->upper = (char *)header->lower + SIZE;
  header->free = header->first->bytes = SIZE;
  return header;
}

int main(void) {
  struct MemHeader *tidy = newArena();
  if (Allocate(tidy, 9) + 16 != Allocate(tidy, 9)) return 10;
  FreeMem(tidy, sizeof *tidy + SIZE);

  struct MemHeader *lost = newArena();
  LONG brief = Allocate(lost, 200);
  for (volatile int i = 0; i < 3; i++)
    Allocate(lost, 20);
  Allocate(lost, 100);
  Deallocate(lost, brief, 200);
  Deallocate(lost, brief, 200); /* expect: double-free */

  LONG pool = CreatePool(0, 1024, 512); /* expect: memory-leak bytes=30 */
  FreePooled(pool, AllocPooled(pool, 50), 50);
  AllocPooled(pool, 30);
  return 0;
}
