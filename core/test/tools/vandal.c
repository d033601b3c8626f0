/* Does one kind of harm to the system and then goes on for ever: vandal LETTER */
#include "amiga.h"

enum { EXECBASE_SIZE = 632, FIRST_LIST = 322, LAST_LIST = 420, SEMAPHORE_LIST = 532 };

static void closeCircle(struct List *list) {
  static struct Node extra[16];
  static int used;
  AddTail(list, &extra[used++]);
  list->tailPred->succ = list->head;
}

int main(void) {
  struct Library *exec = SysBase;
  switch (arguments[0]) {
  case 'b': /* ExecBase */
    Disable();
    for (ULONG i = 0, x = 1; i < EXECBASE_SIZE; i++) ((UBYTE *)exec)[i] = x = (x << 3) + x + 7;
    break;
  case 'c': /* circular lists */
    Disable();
    for (LONG at = FIRST_LIST; at <= LAST_LIST; at += sizeof(struct List)) closeCircle(&EXEC_FIELD(struct List, at));
    closeCircle(&EXEC_FIELD(struct List, SEMAPHORE_LIST));
    break;
  case 'd': /* a spin inside Disable */
    Disable();
    break;
  case 'l': /* a flood of both logs */
    for (;;) RawPutChar('x'), PutStr("\33[2J\2330m<b>flood</b>\n");
  case 'f': /* a flood of findings */
    for (volatile char *block = (APTR)AllocMem(8, 0);;) block[8]++, FreeMem(block + 1, 8);
  }
  for (;;) {}
}
