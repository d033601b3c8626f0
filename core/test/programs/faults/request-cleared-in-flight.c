/* A request whose node is set up anew no longer looks busy, but timer.device still has it. */
#include "amiga.h"

int main(void) {
  struct MsgPort *port = (APTR)CreateMsgPort();
  struct TimeRequest *request = (APTR)CreateIORequest(port, sizeof *request);
  OpenDevice("timer.device", 1, request, 0);
  request->io.command = TR_ADDREQUEST;
  request->secs = 1;
  SendIO(request);
  request->io.message.node.type = 0;
  SendIO(request); /* expect: io-in-flight */
  WaitIO(request);
  CloseDevice(request);
  DeleteIORequest(request);
  DeleteMsgPort(port);
  return 0;
}
