/* A commodity without a window. It prints the ID of each message, and ends at CXCMD_KILL. */
#include "input.h"

enum { HOT_KEY = 7, DISABLE = 15, KILL = 23 };

int main(void) {
  if (!(CxBase = (APTR)OpenLibrary("commodities.library", 37))) return 20;
  struct MsgPort *port = (APTR)CreateMsgPort();
  struct NewBroker plan = {5, "Greeter", "Greeter 1.0", "Waits for F1", 0, 0, 3, port};
  APTR broker = CxBroker(&plan, 0), filter = CreateCxObj(CX_FILTER, "f1", 0);
  AttachCxObj(filter, CreateCxObj(CX_SEND, port, HOT_KEY));
  AttachCxObj(broker, filter);
  ActivateCxObj(broker, 1);
  for (LONG id = 0; id != KILL;) {
    WaitPort(port);
    APTR message = (APTR)GetMsg(port);
    print("message %ld\n", id = CxMsgID(message));
    ReplyMsg(message);
    if (id == DISABLE) ActivateCxObj(broker, 0);
  }
  DeleteCxObjAll(broker);
  DeleteMsgPort(port);
  CloseLibrary(CxBase);
  return 0;
}
