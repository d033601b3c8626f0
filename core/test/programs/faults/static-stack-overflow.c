/* A task whose stack is an array has no wall below it, only other variables. */
#include "amiga.h"

static struct { LONG others[1000], stack[256]; struct Task task; } all;

static LONG descend(LONG depth) { volatile LONG here = depth; return depth ? descend(depth - 1) + here : 0; } /* expect: stack-overflow */
static void deep(void) { descend(150); }

int main(void) {
  all.task.node = (struct Node){.type = NT_TASK, .pri = 1, .name = "deep"};
  all.task.spLower = all.stack;
  all.task.spReg = all.task.spUpper = all.stack + 256;
  AddTask(&all.task, deep, 0);
  return 0;
}
