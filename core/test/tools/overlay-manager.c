/* The root of an overlaid program, with a manager that works as the AmigaDOS manual describes.
   overlays.test.ts adds the header in front, and the nodes behind. */
#include "dos.h"

struct OverlayHeader { ULONG jump, magic; LONG file; const LONG *table; LONG segments; };
/* The test's overlay table has this for each node. */
struct Place { LONG position, firstSegment; };

static LONG call(const struct OverlayHeader *header, LONG node) {
  const struct Place *place = (const struct Place *)header->table + node;
  LONG *slot = (LONG *)BADDR(header->segments) + place->firstSegment, *link = BADDR(slot[-1]);
  *link = 0;
  for (; *slot; slot++) {
    LONG *segment = BADDR(*slot);
    FreeMem(segment - 1, segment[-1]);
  }
  Seek(header->file, place->position, OFFSET_BEGINNING);
  if (!(*link = CALL3(DOSBase, 150, d1, 0, d2, header->segments, d3, header->file))) return -IoErr();
  return ((LONG(*)(void))((LONG *)BADDR(*link) + 1))();
}

/* Each digit of the argument names a node to call. */
int main(void) {
  const struct CommandLineInterface *cli = (APTR)Cli();
  const struct OverlayHeader *header = (APTR)((LONG *)BADDR(cli->module) + 1);
  for (const char *digit = arguments; *digit >= '0'; digit++) print("%ld ", call(header, *digit - '0'));
  return 0;
}
