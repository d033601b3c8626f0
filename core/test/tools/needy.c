/* Asks for what cannot be opened. It gives up with 20, unless it has an argument. */
#include "amiga.h"

int main(void) {
  struct IOStdReq request = {0};
  OpenLibrary("absent.library", 0);
  OpenLibrary("utility.library", 99);
  OpenDevice("absent.device", 0, &request, 0);
  OpenDevice("timer.device", 77, &request, 0);
  return arguments[0] == '\n' ? 20 : 0;
}
