/* Callback-bound: 50,000 lines go through RawDoFmt into a file, and are read back. */
#include "amiga.h"

/* move.b d0,(a3)+ and rts */
static const UWORD putChar[] = {0x16c0, 0x4e75};

int main(void) {
  char line[64];
  ULONG sum = 0;
  LONG file = Open("lines", MODE_NEWFILE);
  for (LONG i = 0; i < 50000; i++) {
    LONG values[] = {i, (LONG) "label", -i};
    RawDoFmt("%6ld %-8s dc.l %ld\n", values, putChar, line);
    FPuts(file, line);
  }
  Close(file);
  file = Open("lines", MODE_OLDFILE);
  while (FGets(file, line, sizeof line))
    for (char *each = line; *each; each++) sum += *each;
  Close(file);
  DeleteFile("lines");
  print("%lx\n", sum);
  return 0;
}
