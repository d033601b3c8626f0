/* Makes one bad free, and then prints for ever: to the debug log if it has an argument. */
#include "amiga.h"

int main(void) {
  FreeMem((APTR)16, 4);
  for (;;) {
    if (arguments[0] == '\n') print("and so on and on and on\n");
    else RawPutChar('\n');
  }
}
