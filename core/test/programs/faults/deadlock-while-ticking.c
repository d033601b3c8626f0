/* An interrupt goes on for ever, but cannot help two tasks that hold each other up. */
#include "exec.h"

static struct Semaphore first, second;
static void other(void) { ObtainSemaphore(&second); ObtainSemaphore(&first); }
static LONG server(void) { return 0; }
static struct Interrupt tick = {{.name = "tick"}, 0, server};

int main(void) {
  InitSemaphore(&first); InitSemaphore(&second);
  AddIntServer(INTB_VERTB, &tick);
  ObtainSemaphore(&first);
  spawn("other", 1, other);
  ObtainSemaphore(&second); /* expect: deadlock */
  return 0;
}
