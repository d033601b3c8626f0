/* Uses a file handle or a lock that it serves itself, in the way that its argument names. */
#include "dos.h"

int main(void) {
  struct FileHandle *handle = (APTR)AllocDosObject(DOS_FILEHANDLE, 0);
  struct FileLock *lock = (APTR)AllocMem(sizeof *lock, MEMF_CLEAR);
  handle->type = lock->task = (APTR)CreateMsgPort();
  switch (arguments[0]) {
    case 'k': handle->arg1 = 1; /* With a key of its own. */
    case 'w': return Write(MKBADDR(handle), "x", 1);
    case 'c': return Close(MKBADDR(handle));
    case 'd': return DupLock(MKBADDR(lock));
    case 'u': UnLock(MKBADDR(lock));
  }
  return 0;
}
