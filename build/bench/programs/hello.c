/* Start-up: boot, and print one line. */
#include "amiga.h"

int main(void) {
  print("Hello, Amiga\n");
  return 0;
}
