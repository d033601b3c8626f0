/* Stacks that are switched by hand, above, below and right beside the task's own, are correct. */
#include "amiga.h"

void callOn(APTR top);
__asm(".text\ncallOn: move.l 4(%sp),%a0\nmove.l %sp,%a1\nlea (%a0),%sp\njsr nested\nmove.l %a1,%sp\nrts\n"
      "nested: move.l %a1,-(%sp)\njsr work\nmove.l (%sp)+,%a1\nrts");

static struct { LONG beside[1024], stack[1024]; struct Task task; } all;
static LONG calls;

static LONG frames(LONG depth) {
  volatile LONG large[100];
  large[0] = depth;
  return depth ? frames(depth - 1) + large[0] : 0;
}

void work(void) { calls += frames(5) == 15; }

static void everywhere(void) {
  LONG local[700];
  for (int i = 0; i < 200; i++) {
    char *block = (APTR)AllocVec(4096, i & 1 ? MEMF_CHIP : MEMF_FAST);
    callOn(block + 4096);
    FreeVec(block);
    callOn(local + 700);
  }
}

static void child(void) {
  callOn(all.stack);
  work();
  everywhere();
}

int main(void) {
  everywhere();
  all.task.node = (struct Node){.type = NT_TASK, .pri = 1, .name = "child"};
  all.task.spLower = all.stack;
  all.task.spReg = all.task.spUpper = all.stack + 1024;
  AddTask(&all.task, child, 0);
  return calls != 802;
}
