/* The caller gives each function less room than it claims. */
#include "amiga.h"

/* move.b d0,(a3)+ and rts */
static UWORD store[] = {0x16c0, 0x4e75};

int main(void) {
  LONG file = Open("RAM:lines", MODE_NEWFILE), lock = Lock("RAM:", SHARED_LOCK);
  char *small = (APTR)AllocMem(4, MEMF_CHIP), *spare = (APTR)AllocMem(400, MEMF_CHIP);
  Write(file, "a long line\n", 12);
  Write(file, small, 5); /* expect: overrun */
  Seek(file, 0, -1);
  Read(file, small, 8); /* expect: overrun */
  Seek(file, 0, -1);
  FGets(file, small, 80); /* expect: overrun */
  NameFromLock(lock, small, 80); /* expect: overrun */
  Examine(lock, small); /* expect: overrun */
  CopyMem("abcd", small, 4);
  FindPort(small); /* expect: overrun */
  small[0] = 0;
  AddPart(small, "drawer", 80); /* expect: overrun */
  SetVar("v", "a value", -1, 0);
  GetVar("v", small, 80, 0); /* expect: overrun */
  InitSemaphore(small); /* expect: overrun */
  RawDoFmt("%ld", &file, store, small); /* expect: overrun */
  UnLock(lock);
  Close(file);
  FreeMem(spare, 400);
  FreeMem(small, 4);
  return 0;
}
