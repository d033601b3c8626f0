/* Has functions named like the OS's, a stub, variables to watch, and a task that ends. */
#include "amiga.h"

volatile LONG count, table[4];
static struct Task *parent;

LONG (AllocMem)(LONG size, LONG flags) { return AllocMem(size, flags); }

void insert(LONG value) {
  count++;
  table[2] = value;
}

void wait(void) {
  Wait(CTRL_F);
}

static void helper(void) {
  Forbid();
  Signal(parent, CTRL_F);
}

int main(void) {
  parent = (APTR)FindTask(0);
  insert(7);
  FreeMem((AllocMem)(40, 0), 40);
  volatile LONG *leaked = (APTR)(AllocMem)(200, MEMF_CLEAR | MEMF_CHIP);
  leaked[1] = 5;
  Close(Open("T:names", MODE_NEWFILE));
  spawn("helper", -1, helper);
  wait();
  return 0;
}
