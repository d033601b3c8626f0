/* All of these change a return address on purpose, or reuse its place. None is a fault. */
#include "amiga.h"

void skipWord(void), jumpByReturn(void), popAndReuse(void), leaveByJump(void);
__asm(
    /* The word after the call is data. */
    "skipWord: bsr.w 1f\n illegal\n rts\n"
    "1: addq.l #2,(%sp)\n rts\n"
    "jumpByReturn: bsr.w 1f\n illegal\n"
    "1: lea 2f(%pc),%a0\n move.l %sp,%a1\n move.l %a0,(%a1)\n rts\n illegal\n"
    "2: rts\n"
    /* The call only finds the program counter, and a buffer then covers its slot. */
    "popAndReuse: bsr.w 1f\n"
    "1: addq.l #4,%sp\n lea -8(%sp),%sp\n move.l %sp,%a0\n moveq #7,%d0\n"
    "2: st (%a0)+\n dbra %d0,2b\n addq.l #8,%sp\n bsr.w 3f\n"
    "3: rts\n"
    /* As longjmp does, this abandons a call, and returns through a slot that it sets itself. */
    "leaveByJump: move.l %sp,%a1\n bsr.w 1f\n illegal\n"
    "1: bsr.w 2f\n illegal\n"
    "2: lea -4(%a1),%sp\n lea 3f(%pc),%a0\n move.l %a0,(%sp)\n rts\n"
    "3: rts\n");

int main(void) {
  for (volatile int round = 0; round < 2000; round++) {
    skipWord();
    jumpByReturn();
    popAndReuse();
    leaveByJump();
  }
  return 0;
}
