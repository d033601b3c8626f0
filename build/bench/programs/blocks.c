/* Keeps N blocks of mixed sizes alive, half of them pooled, and replaces 1,000,000 at random. */
#include "amiga.h"
#include "count.h"

enum { REPLACEMENTS = 1000000, SLOTS = 1 << 17 };

static struct { UBYTE *block; ULONG size; } slots[SLOTS];
static APTR pool;

static void fill(ULONG slot, ULONG random) {
  ULONG size = slots[slot].size = 8 + (random >> 25);
  slots[slot].block = (APTR)(slot & 1 ? AllocPooled(pool, size) : AllocMem(size, 0));
  slots[slot].block[0] = random;
}

static void empty(ULONG slot) {
  if (slot & 1) FreePooled(pool, slots[slot].block, slots[slot].size);
  else FreeMem(slots[slot].block, slots[slot].size);
}

/* N is a power of two. */
int main(void) {
  ULONG live = count(), x = 1, freed = 0;
  pool = (APTR)CreatePool(0, 4096, 1024);
  for (ULONG i = 0; i < live + REPLACEMENTS; i++) {
    x ^= x << 13, x ^= x >> 17, x ^= x << 5;
    ULONG slot = i < live ? i : x & (live - 1);
    if (i >= live) empty(slot), freed++;
    fill(slot, x);
  }
  for (ULONG slot = 0; slot < live; slot++) empty(slot);
  DeletePool(pool);
  print("%lu\n", freed);
  return 0;
}
