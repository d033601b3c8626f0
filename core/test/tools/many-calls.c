/* Holds 100,000 blocks, and then makes calls for ever. One in a thousand fails. */
#include "amiga.h"

int main(void) {
  for (LONG i = 0; i < 100000; i++) AllocMem(8 + (i & 127), 0);
  for (;;) {
    for (int i = 0; i < 999; i++) SetSignal(i, 0);
    FindPort("absent");
  }
}
