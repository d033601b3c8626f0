/* However deeply a semaphore is nested, the locks that are left are counted. */
#include "amiga.h"

static struct Semaphore semaphore;

int main(void) {
  InitSemaphore(&semaphore);
  for (int i = 0; i < 2000; i++) ObtainSemaphore(&semaphore); /* expect: semaphore-held count=500 */
  for (int i = 0; i < 1500; i++) ReleaseSemaphore(&semaphore);
  return 0;
}
