/* What a child leaves behind counts, though its signals end with it. */
#include "amiga.h"

static void grandchild(void) {
  AllocVec(11, 0); /* expect: memory-leak bytes=11 */
}

static void child(void) {
  AllocSignal(-1);
  CreateMsgPort(); /* expect: port-leak */
  OpenLibrary("utility.library", 0); /* expect: library-leak */
  spawn("grandchild", 2, grandchild);
}

static void process(void) {
  Lock("RAM:", SHARED_LOCK); /* expect: lock-leak */
  Open("RAM:y", MODE_NEWFILE); /* expect: file-leak */
}

static void victim(void) {
  AllocMem(13, 0); /* expect: memory-leak bytes=13 */
  Wait(0);
}

int main(void) {
  spawn("child", 1, child);
  enum { NP_Entry = 0x800003eb, NP_Priority = 0x800003f5 };
  CreateNewProc(((ULONG[]){NP_Entry, (ULONG)process, NP_Priority, 1, 0}));
  RemTask(spawn("victim", 1, victim));
  return 0;
}
