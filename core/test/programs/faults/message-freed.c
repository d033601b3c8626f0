/* The sender frees its message before the reply. */
#include "amiga.h"

static struct MsgPort *port;

static void server(void) {
  struct Message *message = (APTR)GetMsg(port);
}

int main(void) {
  port = (APTR)CreateMsgPort();
  struct Message *message = (APTR)AllocMem(sizeof *message, MEMF_CLEAR);
  PutMsg(port, message);
  FreeMem(message, sizeof *message); /* expect: freed-in-use */
  spawn("server", 1, server);
  DeleteMsgPort(port);
  return 0;
}
