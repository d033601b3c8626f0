/* A size that is too large does no harm where the function does not need the room. */
#include "amiga.h"

int main(void) {
  char *small = (APTR)AllocMem(12, 0);
  LONG file = Open("RAM:short", MODE_NEWFILE), lock = Lock("RAM:", SHARED_LOCK);
  Write(file, "ab\n", 3);
  Seek(file, 0, -1);
  Read(file, small, 100);
  Seek(file, 0, -1);
  FGets(file, small, 100);
  NameFromLock(lock, small, 100);
  CopyMem(0, small + 12, 0);
  Write(file, 0, 0);
  UnLock(lock);
  Close(file);
  FreeMem(small, 12);
  return 0;
}
