/* Raw output and recoverable alerts go to the debug log, and the program goes on. */
#include "exec.h"

static struct Semaphore lock;

int main(void) {
  RawIOInit();
  RawPutChar('>');
  RawDoFmt("%s %ld\n", ((LONG[]){(LONG)"kprintf", 7}), (char *)SysBase - 516, 0);
  print("input %ld\n", RawMayGetChar());
  Alert(0x01000009); /* expect: alert */
  Alert(0x15038007); /* expect: alert */
  Alert(0x7f001234); /* expect: alert */
  print("last alert %lx\n", EXEC_FIELD(LONG, 514));
  Debug(0);
  InitSemaphore(&lock);
  ReleaseSemaphore(&lock); /* expect: unbalanced-release */
  print("nest %ld\n", lock.nestCount);

  static struct { UWORD vector[3]; struct Library base; } library = {{1}, {.flags = 4, .negSize = 6}};
  SumLibrary(&library.base);
  library.vector[0]++;
  SumLibrary(&library.base); /* expect: alert */
  return 0;
}
