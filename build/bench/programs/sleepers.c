/* N tasks sleep in Delay, with and without a semaphore, until they have slept 100,000 times. */
#include "amiga.h"
#include "count.h"

enum { SLEEPS = 100000 };

static struct Task *parent;
static struct Semaphore semaphore;
static volatile LONG sleeps, alive;

static void sleeper(void) {
  for (;;) {
    ObtainSemaphore(&semaphore);
    FreeMem(AllocMem(32, 0), 32);
    Delay(1);
    LONG isDone = sleeps >= SLEEPS;
    if (!isDone) sleeps += 2;
    ReleaseSemaphore(&semaphore);
    if (isDone) break;
    Delay(500);
  }
  Forbid();
  if (--alive == 0) Signal(parent, CTRL_F);
}

int main(void) {
  LONG total = alive = count();
  parent = (APTR)FindTask(0);
  InitSemaphore(&semaphore);
  for (LONG i = 0; i < total; i++) spawn("sleeper", 1, sleeper);
  Wait(CTRL_F);
  print("%ld\n", sleeps);
  return 0;
}
