/* Does what may be meant: it waits inside Forbid, and leaves the shell's process changed. */
#include "amiga.h"

#define WINDOW_PTR(task) (*(LONG *)((char *)(task) + 184))

static void deep(void) {
  volatile char room[5000];
  room[0] = 0;
}

int main(void) {
  struct Task *me = (APTR)FindTask(0);
  int putsBack = arguments[0] == 'b';
  Forbid();
  if (putsBack) Permit();
  for (volatile int round = 0; round < 3; round++) Delay(1);
  print("hello\n");
  if (!putsBack) Permit();
  LONG priority = SetTaskPri(me, 5);
  LONG directory = CurrentDir(Lock("RAM:", SHARED_LOCK));
  WINDOW_PTR(me) = -1;
  if (!putsBack) {
    UnLock(directory);
    deep();
    return 0;
  }
  WINDOW_PTR(me) = 0;
  UnLock(CurrentDir(directory));
  SetTaskPri(me, priority);
  return 0;
}
