/* Takes one thing of each kind, writes a line, gives some back, and writes another. */
#include "amiga.h"

static struct Semaphore semaphore = {{.name = "hoard"}};
static struct Node resource = {.name = "hoard.resource"};
static struct MsgPort port = {{.name = "hoard port"}};

int main(void) {
  LONG count = 0;
  APTR last = 0;
  StrToLong(arguments, &count);
  Write(Output(), "start\n", 6);
  while (count--) last = (APTR)AllocMem(16, 0);
  APTR utility = (APTR)OpenLibrary("utility.library", 0);
  AddSemaphore(&semaphore);
  AddResource(&resource);
  AddPort(&port);
  Write(Output(), "taken\n", 6);
  FreeMem(last, 16);
  CloseLibrary(utility);
  RemPort(&port);
  Write(Output(), "given\n", 6);
  RemSemaphore(&semaphore);
  RemResource(&resource);
  return 0;
}
