/* Two tasks take two semaphores in opposite order, so each waits for the other for ever. */
#include "amiga.h"

static struct Semaphore printer, spooler;

/* It outranks the main task, so it runs at once, until it has to wait for the printer. */
static void worker(void) {
  ObtainSemaphore(&spooler);
  ObtainSemaphore(&printer);
  ReleaseSemaphore(&printer);
  ReleaseSemaphore(&spooler);
}

int main(void) {
  InitSemaphore(&printer);
  InitSemaphore(&spooler);
  ObtainSemaphore(&printer);
  spawn("worker", 1, worker);
  /* The cure is for both tasks to take the printer first. */
  ObtainSemaphore(&spooler);
  ReleaseSemaphore(&spooler);
  ReleaseSemaphore(&printer);
  return 0;
}
