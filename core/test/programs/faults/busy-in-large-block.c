/* A block cannot be freed while a request anywhere in it is busy. Its neighbours can. */
#include "amiga.h"

enum { SIZE = 5000 };

int main(void) {
  struct MsgPort *port = (APTR)CreateMsgPort();
  for (LONG offset = 0; offset <= SIZE - 40; offset += 40) {
    LONG before = AllocMem(8, 0), block = AllocMem(SIZE, MEMF_CLEAR), after = AllocMem(8, 0);
    struct TimeRequest *request = (APTR)(block + offset);
    request->io.message.replyPort = port;
    request->io.message.length = sizeof *request;
    OpenDevice("timer.device", 1, request, 0);
    request->io.command = TR_ADDREQUEST;
    request->secs = 1;
    SendIO(request);
    FreeMem(before, 8);
    FreeMem(after, 8);
    FreeMem(block, SIZE); /* expect: io-in-flight count=125 */
    WaitIO(request);
    CloseDevice(request);
    FreeMem(block, SIZE);
  }
  DeleteMsgPort(port);
  return 0;
}
