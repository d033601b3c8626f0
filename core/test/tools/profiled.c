/* Functions in assembly, so that the number of instructions in each is known. */
#include "amiga.h"

void outer(void), worker(void);
__asm(".macro function name\n.globl \\name\n.type \\name,@function\n\\name:\n.endm\n"
      /* 22 instructions */
      "function leaf\n moveq #9,%d0\n1: nop\n dbra %d0,1b\n rts\n"
      /* 4 instructions, or 3 at the bottom */
      "function recurse\n subq.l #1,%d0\n beq.s 1f\n bsr.s recurse\n1: rts\n"
      "function tail\n nop\n bra.w leaf\n"
      /* 1 + 3000 * 2 + 4 instructions */
      "function outer\n move.w #2999,%d1\n1: bsr.w leaf\n dbra %d1,1b\n"
      "moveq #5,%d0\n bsr.w recurse\n bsr.w tail\n rts\n"
      "function worker\n bsr.w leaf\n rts\n");

int main(void) {
  spawn("worker", 1, worker);
  outer();
  for (int i = 0; i < 7; i++) FreeMem(AllocMem(8, 0), 8);
  return 0;
}
