/* Waits for a key on the CIA's serial port, where none will ever come. */
#include "amiga.h"

int main(void) {
  while (*(volatile UBYTE *)0xbfec01 == 0) {}
  return 0;
}
