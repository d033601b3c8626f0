/* Overruns and late uses of blocks that do not come from AllocMem. */
#include "dos.h"

int main(void) {
  struct { struct Node node; UWORD count; ULONG address, size; } want = {{0}, 1, MEMF_CLEAR, 10}, *got;
  got = (APTR)AllocEntry(&want);
  volatile char *entry = (APTR)got->address;
  entry[10] = 1; /* expect: overrun */
  FreeEntry(got);
  entry[0] = 1; /* expect: use-after-free */
  volatile struct MsgPort *port = (APTR)CreateMsgPort();
  volatile struct IOStdReq *request = (APTR)CreateIORequest(port, sizeof(struct IORequest));
  request->length = 1; /* expect: overrun */
  DeleteIORequest(request);
  DeleteMsgPort(port);
  GetMsg(port); /* expect: use-after-free */
  DeleteMsgPort(port); /* expect: double-free */
  volatile struct FileInfoBlock *info = (APTR)AllocDosObject(DOS_FIB, 0);
  FreeDosObject(DOS_FIB, info);
  info->size = 0; /* expect: use-after-free */
  FreeDosObject(DOS_FIB, info); /* expect: double-free */
  AllocEntry(&want); /* expect: memory-leak count=1 bytes=10 */
  return 0;
}
