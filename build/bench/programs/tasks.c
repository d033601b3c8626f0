/* Wakes N tasks of one priority together, again and again, until they have run 1,000,000 times. */
#include "amiga.h"
#include "count.h"

enum { WAKINGS = 1000000, MAX_TASKS = 5000 };

static struct Task *tasks[MAX_TASKS];
static volatile LONG wakings;

static void worker(void) {
  while (!(Wait(CTRL_E | CTRL_C) & CTRL_C)) wakings++;
}

static void wakeAll(LONG total, ULONG signal) {
  Forbid();
  for (LONG i = 0; i < total; i++) Signal(tasks[i], signal);
  Permit();
}

/* N divides WAKINGS. */
int main(void) {
  LONG total = count();
  for (LONG i = 0; i < total; i++) tasks[i] = spawn("worker", 1, worker);
  while (wakings < WAKINGS) wakeAll(total, CTRL_E);
  wakeAll(total, CTRL_C);
  print("%ld\n", wakings);
  return 0;
}
