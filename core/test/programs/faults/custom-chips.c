/* Of the chips' registers, only those for interrupts exist. All other accesses make one finding. */
#include "exec.h"

#define BEAM_ROW (*(volatile ULONG *)0xdff004 >> 8 & 0x1ff)

int main(void) {
  INTENA = INTF_SETCLR | INTF_INTEN;
  *(volatile UWORD *)0xdff180 = 0xf00; /* expect: illegal-access */
  *(volatile UWORD *)0xdff096 = 0x8020;
  while (BEAM_ROW != 300) {}
  while (BEAM_ROW != 10) {}
  while (*(volatile UBYTE *)0xbfe001 & 0x40) {}
  return 0;
}
