/* A semaphore that is freed while it is held is gone, whatever comes to lie in its place. */
#include "amiga.h"

int main(void) {
  /* After each AvailMem, freed memory is used again at once. */
  AvailMem(0);
  struct Semaphore *semaphore = (APTR)AllocMem(sizeof *semaphore, MEMF_CLEAR);
  InitSemaphore(semaphore);
  ObtainSemaphore(semaphore);
  FreeMem(semaphore, sizeof *semaphore);
  AvailMem(0);

  UBYTE *data = (APTR)AllocMem(sizeof *semaphore, 0); /* expect: memory-leak */
  for (ULONG i = 0; i < sizeof *semaphore; i++) data[i] = 1;
  print("%ld bytes away\n", data - (UBYTE *)semaphore);
  return 0;
}
