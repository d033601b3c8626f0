/* Each function uses bits that were never written, in another way. Each is one finding. */
#include "amiga.h"

static volatile LONG sink;
static volatile char table[256];

static void branch(void) {
  volatile LONG *block = (APTR)AllocMem(12, 0);
  block[0] = 1;
  if (block[1]) sink++; /* expect: uninitialised-use count=2 */
  if (block[1] > 5) sink++;
  if (block[2]) sink++; /* expect: uninitialised-use count=1 */
  FreeMem(block, 12);
}

static void local(void) {
  volatile LONG count;
  if (count == 3) sink++; /* expect: uninitialised-use count=2 */
}

static void leaveStackWritten(void) {
  volatile LONG old[8];
  for (int i = 0; i < 8; i++) old[i] = 0;
}

static void index(void) {
  volatile UBYTE *block = (APTR)AllocVec(1, 0);
  sink = table[*block]; /* expect: uninitialised-use */
  FreeVec(block);
}

/* The wild access and the bad free follow from the pointer, and are no findings of their own. */
static void pointer(void) {
  char *volatile *block = (APTR)AllocVec(4, 0);
  **block = 1; /* expect: uninitialised-use count=2 */
  FreeVec(*block);
  FreeVec(block);
}

static void oneBit(void) {
  volatile UWORD *flags = (APTR)AllocVec(2, 0);
  *flags = (*flags & ~0x0f) | 0x20;
  if (*flags & 0x2f) sink++;
  if (*flags & 0x10) sink++; /* expect: uninitialised-use */
  FreeVec(flags);
}

static void copied(void) {
  volatile LONG *from = (APTR)AllocVec(8, 0), *to = (APTR)AllocVec(8, MEMF_CLEAR);
  from[0] = 1;
  CopyMem(from, to, 8);
  FreeVec(from);
  if (to[0]) sink++;
  if (to[1]) sink++; /* expect: uninitialised-use */
  FreeVec(to);
}

/* The loop is in a region long before it reaches the one element that was left out. */
static void hot(void) {
  volatile WORD *values = (APTR)AllocVec(4000, 0);
  LONG sum = 0;
  for (int i = 0; i < 1999; i++) values[i] = i;
  for (int i = 0; i < 2000; i++) sum += values[i];
  if (sum == 5) sink++; /* expect: uninitialised-use */
  FreeVec(values);
}

static void argument(void) {
  volatile ULONG signals;
  SetSignal(0, signals); /* expect: uninitialised-use */
}

static void string(void) {
  char name[8];
  name[0] = 'x';
  name[7] = 0;
  FindPort(name); /* expect: uninitialised-use count=1 */
}

static void field(void) {
  struct List list;
  struct Node first = {0}, second;
  NewList(&list);
  AddHead(&list, &first);
  Enqueue(&list, &second); /* expect: uninitialised-use */
}

static void output(void) {
  char *buffer = (APTR)AllocVec(64, 0);
  for (int i = 0; i < 32; i++) buffer[i] = 'x';
  LONG file = Open("NIL:", MODE_NEWFILE);
  Write(file, buffer, 32);
  Write(file, buffer, 64); /* expect: uninitialised-use */
  Close(file);
  FreeVec(buffer);
}

static void pooled(void) {
  APTR pool = (APTR)CreatePool(0, 1000, 500);
  if (*(volatile LONG *)AllocPooled(pool, 4)) sink++; /* expect: uninitialised-use */
  DeletePool(pool);
}

#define EXEC(code) __asm volatile("move.l %%a6,-(%%sp)\nmove.l 4.w,%%a6\n" code "\nmove.l (%%sp)+,%%a6" ::: "d0", "d1", "a0", "a1", "cc", "memory")

static void scratch(void) {
  /* These are FindTask, which returns at once, and Wait, which does not return from its own trap. */
  EXEC("moveq #1,%%d1\nsub.l %%a1,%%a1\njsr -294(%%a6)\ntst.l %%d1\nbeq 1f\nnop\n1:"); /* expect: uninitialised-use */
  SetSignal(CTRL_E, CTRL_E);
  EXEC("move.l %%sp,%%a0\nmove.l #0x4000,%%d0\njsr -318(%%a6)\nmove.l %%a0,%%d0\nbeq 1f\nnop\n1:"); /* expect: uninitialised-use */
}

/* The value waits in a register while another task runs. */
static void acrossSwitch(void) {
  volatile LONG *block = (APTR)AllocVec(4, 0);
  register LONG value __asm("d5") = *block;
  FreeVec(block);
  __asm volatile("" : "+d"(value));
  Delay(1);
  __asm volatile("" : "+d"(value));
  if (value) sink++; /* expect: uninitialised-use */
}

int main(void) {
  branch();
  local();
  leaveStackWritten();
  local();
  index();
  pointer();
  oneBit();
  copied();
  hot();
  argument();
  string();
  field();
  output();
  pooled();
  scratch();
  acrossSwitch();
  return 0;
}
