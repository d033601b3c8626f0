/* Takes a library, a port and a buffer, and gives each back, whichever of them it could get. */
#include "amiga.h"

enum { BUFFER_SIZE = 4000 };

int main(void) {
  LONG result = 20;
  APTR utility = (APTR)OpenLibrary("utility.library", 37);
  struct MsgPort *port = (APTR)CreateMsgPort();
  char *buffer = (APTR)AllocVec(BUFFER_SIZE, MEMF_CLEAR);

  if (utility && port && buffer) {
    CopyMem("Nothing leaks here.\n", buffer, 20);
    PutStr(buffer);
    result = 0;
  }

  /* All three accept a null pointer, so one way out serves every failure. A sweep shows that. */
  FreeVec(buffer);
  DeleteMsgPort(port);
  CloseLibrary(utility);
  return result;
}
