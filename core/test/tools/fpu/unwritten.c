/* Undefined bits pass through the FPU, and count only where they decide. Build with -m68020 -m68881. */
#include "amiga.h"

struct Numbers { double set, unset, copy; long double padded; float narrow; };

static void idler(void) {}

static void calculate(volatile struct Numbers *n) {
  n->copy = n->unset * 2 + n->set;
  n->narrow = n->copy;
  n->set = n->set * 0.5 + 1;
}

int main(void) {
  volatile struct Numbers *n = (APTR)AllocMem(sizeof *n, 0);
  n->set = 1;
  /* The word after the exponent is left unwritten. */
  ((volatile UWORD *)&n->padded)[0] = 0x4000;
  ((volatile ULONG *)&n->padded)[1] = 0x80000000;
  ((volatile ULONG *)&n->padded)[2] = 0;
  /* The loop runs long enough to become a region. */
  for (int i = 0; i < 3000; i++) calculate(n);
  if (n->set > 1 && n->padded > 1) print("defined\n");
  if (n->narrow > 1) print("");  /* expect: uninitialised-use */

  volatile double *other = (APTR)AllocMem(sizeof *other, 0);
  register double kept __asm("fp7") = *other;
  __asm volatile("" : "+f"(kept));
  spawn("idler", 1, idler);
  __asm volatile("fmovem.x %0,-(%%sp)\nfmove.l #1,%0\nfmovem.x (%%sp)+,%0" : "+f"(kept));
  if (kept > 1) print("");  /* expect: uninitialised-use */
  FreeMem(other, sizeof *other);
  FreeMem(n, sizeof *n);
  return 0;
}
