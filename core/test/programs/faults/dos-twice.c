/* Locks, files and arguments that are given back twice, or used afterwards. */
#include "amiga.h"

int main(void) {
  LONG lock = Lock("RAM:", SHARED_LOCK), file = Open("RAM:x", MODE_NEWFILE);
  UnLock(lock);
  UnLock(lock); /* expect: double-free */
  Close(file);
  Write(file, "x", 1); /* expect: use-after-free */
  Close(file); /* expect: double-free */
  return 0;
}
