/* CopyMem is told a size that is too large for its buffer. */
#include "amiga.h"

static void take(const char *text) {
  char buffer[8];
  CopyMem(text, buffer, 40); /* expect: stack-smash */
}

int main(void) {
  take("a text that is much longer than the buffer");
  return 0;
}
