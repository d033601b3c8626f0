/* Calls from an interrupt and from a plain task. Each goes on, or fails if it cannot. */
#include "misuse.h"

static struct Semaphore semaphore;
static APTR block;
static LONG results[2];

static void interrupt(void) {
  FreeVec(block); /* expect: illegal-context */
  Wait(CTRL_F); /* expect: illegal-context */
  Delay(1); /* expect: illegal-context */
  ObtainSemaphore(&semaphore); /* expect: illegal-context count=2 */
  ReleaseSemaphore(&semaphore);
}

static void task(void) {
  results[0] = Output(); /* expect: illegal-context */
  results[1] = PutStr("lost\n"); /* expect: illegal-context */
}

int main(void) {
  static struct Interrupt soft = {.code = interrupt};
  InitSemaphore(&semaphore);
  block = (APTR)AllocVec(8, 0);
  Cause(&soft);
  spawn("plain", 1, task);
  print("%ld %ld\n", results[0], results[1]);
  return 0;
}
