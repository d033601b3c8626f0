/* Public things in allocated memory: freed while on a list, and never removed. */
#include "amiga.h"

int main(void) {
  struct MsgPort *port = (APTR)CreateMsgPort(); /* expect: port-leak */
  port->node.name = "kept";
  AddPort(port);
  struct Semaphore *semaphore = (APTR)AllocMem(sizeof *semaphore, MEMF_CLEAR);
  semaphore->node.name = "gone";
  AddSemaphore(semaphore);
  FreeMem(semaphore, sizeof *semaphore); /* expect: freed-in-use */
  FindSemaphore("other");
  return 0;
}
