/* What a program's code takes while it runs in the input task is the program's to give back. */
#include "input.h"

LONG handle(struct InputEvent *events) {
  if (events->class != IECLASS_RAWKEY) return (LONG)events;
  FreeVec(AllocVec(12, 0));
  AllocVec(16, 0); /* expect: memory-leak bytes=16 */
  return (LONG)events;
}
void handleEntry(void);
__asm(".text\nhandleEntry: move.l %a0,-(%sp)\njsr handle\naddq.l #4,%sp\nrts");

static void custom(APTR message, APTR object) {
  DeleteCxObj(CreateCxObj(CX_DEBUG, 0, 0));
  CreateCxObj(CX_DEBUG, 0, 0); /* expect: resource-leak */
  AllocVec(20, 0); /* expect: memory-leak bytes=20 */
}

int main(void) {
  static struct Interrupt handler = {{0, 0, NT_INTERRUPT, 60, "handler"}, 0, handleEntry};
  static struct NewBroker plan = {NB_VERSION, "Leaky", "", ""};
  CxBase = (APTR)OpenLibrary("commodities.library", 38);
  struct IOStdReq *input = openUnit("input.device", 0, 0);
  APTR broker = CxBroker(&plan, 0), filter = CreateCxObj(CX_FILTER, "f1", 0);
  AttachCxObj(filter, CreateCxObj(CX_CUSTOM, custom, 0));
  AttachCxObj(broker, filter);
  ActivateCxObj(broker, 1);
  command(input, IND_ADDHANDLER, &handler, 0);
  writeKey(input, 0x50, 0);
  command(input, IND_REMHANDLER, &handler, 0);
  DeleteCxObjAll(broker);
  closeUnit(input);
  CloseLibrary(CxBase);
  return 0;
}
