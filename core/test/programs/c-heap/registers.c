/* The allocator takes its arguments in registers, as with SAS/C, or vbcc's __reg. */
#include "amiga.h"

char arena[1000], *top = arena, *lastFreed;

__asm(".text\n"
      "malloc: move.l top,%a0\n add.l %d0,top\n move.l %a0,%d0\n rts\n"
      "free: move.l %a0,lastFreed\n rts\n"
      "realloc: move.l %a0,lastFreed\n bra malloc\n");

#define CALL(function, block, size) ({ \
  register ULONG d0 __asm("d0") = size; \
  register volatile char *a0 __asm("a0") = block; \
  __asm volatile("jsr " #function : "+d"(d0), "+a"(a0) : : "d1", "a1", "cc", "memory"); \
  (volatile char *)d0; })

int main(void) {
  volatile char *block = CALL(malloc, 0, 10);
  block[10] = 0; /* expect: overrun bytes=10 */
  block = CALL(realloc, block, 20);
  CALL(free, block, 0);
  CALL(free, block, 0); /* expect: double-free bytes=20 */
  *CALL(malloc, 0, 6) = 0; /* expect: malloc-leak bytes=6 */
  if (lastFreed != arena + 10) *(volatile char *)0 = 0;
  return 0;
}
