/* Makes calls of every sort that a trace has to follow. */
#include "amiga.h"
#include "dos.h"

static void *escape[5];
static struct Task *parent;

/* RawDoFmt's callbacks. One makes a call of its own, and the other never comes back. */
static void nested(void) { FindPort("inside"); }
static void jumper(void) { __builtin_longjmp(escape, 1); }
void putNested(void);
__asm("putNested: movem.l %d0-%d1/%a0-%a1/%a6,-(%sp)\n jsr nested\n"
      "movem.l (%sp)+,%d0-%d1/%a0-%a1/%a6\n rts");
void (*const keepNested)(void) = nested;

static void helper(void) {
  Signal(parent, 1 << 13);
  RemTask(0);
}

static void child(void) {}

int main(void) {
  APTR block = (APTR)AllocVec(100, MEMF_PUBLIC | MEMF_CLEAR);
  FreeVec(block);
  AllocMem(0x7000000, MEMF_CHIP);
  OpenLibrary("no\033[2J\x9bsuch.library", 7);
  Open("RAM:missing", MODE_OLDFILE);
  LONG file = Open("RAM:notes", MODE_NEWFILE);
  Write(file, "one \"line\"\n", 11);
  Seek(file, 0, -1);
  Close(file);
  LONG lock = Lock("RAM:", -2);
  UnLock(lock);

  RawDoFmt("", 0, putNested, 0);
  if (!__builtin_setjmp(escape)) RawDoFmt("gone", 0, jumper, 0);
  parent = (APTR)FindTask(0);
  spawn("helper", -1, helper);
  Wait(1 << 13);
  CreateNewProc(TAG_LIST(NP_Entry, (ULONG)child, NP_Name, (ULONG) "kid", NP_Priority, 5));
  Delay(1);
  return 0;
}
