/* Each task has an FPU of its own. Build with -m68020 -m68881. */
#include "amiga.h"

enum { TERMS = 150000, ROUND_UP = 0x30 };

static struct Task *parent;
static volatile double theirs;
static volatile LONG theirControl;

static void show(const char *name, double value) {
  union { double value; ULONG half[2]; } bits = {value};
  print("%s %08lx%08lx\n", (LONG)name, bits.half[0], bits.half[1]);
}

static LONG swapControl(LONG wanted) {
  LONG old;
  __asm volatile("fmove.l %%fpcr,%0\nfmove.l %1,%%fpcr" : "=&d"(old) : "d"(wanted));
  return old;
}

/* This takes several time slices. */
static double harmonic(void) {
  double sum = 0;
  for (int i = 1; i <= TERMS; i++) sum += 1.0 / i;
  return sum;
}

static void rival(void) {
  theirControl = swapControl(0);
  theirs = harmonic();
  Forbid();
  Signal(parent, CTRL_D);
}

int main(void) {
  parent = (APTR)FindTask(0);
  swapControl(ROUND_UP);
  spawn("rival", 0, rival);
  volatile double mine = harmonic();
  Wait(CTRL_D);
  show("rounded up", mine);
  show("to nearest", theirs);
  print("FPCR %lx and %lx\n", swapControl(0), theirControl);
  return 0;
}
