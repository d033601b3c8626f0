/* A release with nothing to match is ignored, so no count is left wrong. */
#include "misuse.h"

static struct Semaphore idle, foreign, unset;

static void holder(void) {
  ObtainSemaphore(&foreign);
  Wait(CTRL_E);
  ReleaseSemaphore(&foreign);
}

int main(void) {
  Permit(); /* expect: unbalanced-release */
  Enable(); /* expect: unbalanced-release */
  print("nesting %ld %ld\n", EXEC_FIELD(BYTE, 294), EXEC_FIELD(BYTE, 295));

  struct Library *utility = (APTR)OpenLibrary("utility.library", 37);
  LONG before = utility->openCount - 1;
  CloseLibrary(utility);
  CloseLibrary(utility); /* expect: unbalanced-release */
  print("opens %ld\n", utility->openCount - before);
  Forbid();
  APTR found = (APTR)FindName(&EXEC_FIELD(struct List, 378), "locale.library");
  Permit();
  CloseLibrary(found); /* expect: unbalanced-release */

  LONG signal = AllocSignal(-1);
  FreeSignal(signal);
  FreeSignal(signal); /* expect: unbalanced-release */
  FreeSignal(0); /* expect: unbalanced-release */
  FreeTrap(3); /* expect: unbalanced-release */

  InitSemaphore(&idle);
  InitSemaphore(&foreign);
  ReleaseSemaphore(&idle); /* expect: unbalanced-release */
  struct Task *child = spawn("holder", 1, holder);
  ReleaseSemaphore(&foreign); /* expect: unbalanced-release */
  print("nest %ld %ld\n", idle.nestCount, foreign.nestCount);
  Signal(child, CTRL_E);
  ObtainSemaphore(&unset); /* expect: bad-argument count=2 */
  ReleaseSemaphore(&unset);
  static struct SemaphoreMessage bid;
  Vacate(&foreign, &bid); /* expect: unbalanced-release */
  UnLockDosList(LDF_READ | LDF_ALL); /* expect: unbalanced-release */
  return 0;
}
