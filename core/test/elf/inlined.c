/* Leaks through inlined calls: twice from one line of `reserve`, which two other lines call. */
#include "amiga.h"

#define INLINE static inline __attribute__((always_inline))

volatile long kept;
volatile long rounds = 2;

INLINE void reserve(long size) {
  if (__builtin_expect(size > 1000, 0)) PutStr("large\n");
  kept = AllocMem(size, 0);
}

INLINE void prepare(long size) {
  reserve(size);
  for (long i = 0; i < rounds; i++) PutStr("round\n");
  reserve(size + 1);
}

/* Here the code of two inlined calls is interleaved. */
void unused(void) {
  prepare(rounds);
  prepare(rounds * 3);
}

/* The symbol is that of the C++ function List::add(int). */
void add(int size) __asm__("_ZN4List3addEi");
__attribute__((noinline)) void add(int size) {
  prepare(size);
  kept = 0;
}

int main(void) {
  add(rounds * 8);
  return 0;
}
