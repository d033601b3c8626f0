/* The second source file defines what the first only declares, and reuses one of its names. */
#include "shared.h"

struct Hidden {
  short secret;
  struct Hidden *self;
};

int primes[5] = {2, 3, 5, 7, 11};
volatile long sink;
static int counter = 200;

struct Hidden *open_hidden(int seed) {
  static struct Hidden only;
  only.secret = seed + counter++;
  only.self = &only;
  return &only;
}

KEPT int visit(struct Hidden *hidden, Visitor visitor, ...) {
  int total = 0;
  for (long round = 0; round < 2; round++) total += visitor(hidden, round - 1);
  return total;
}

/* This changes every register that a call must keep, so outer frames need their saved copies. */
KEPT int consume(int value) {
  __asm volatile("moveq #-1,%%d2; move.l %%d2,%%d3; move.l %%d2,%%d4; move.l %%d2,%%d5\n"
                 "move.l %%d2,%%a2; move.l %%d2,%%a3"
                 :
                 :
                 : "d2", "d3", "d4", "d5", "a2", "a3");
  sink += value;
  return value + 1;
}

KEPT double weigh(double value) {
  __asm volatile("fmove.w #-1,%%fp2; fmove.w #-2,%%fp3" : : : "fp2", "fp3");
  return value * 0.5;
}

KEPT void fill(void *to, int size) {
  for (volatile UBYTE *byte = to; size > 0; size--) *byte++ = size;
}
