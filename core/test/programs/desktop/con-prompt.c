/* Waits in windows that have no close gadget, and that a user who wants to leave must get past. */
#include "amiga.h"

static void awaitKey(const char *name) {
  char key = 0;
  LONG file = Open(name, MODE_NEWFILE);
  if (!file) return;
  LONG count = Read(file, &key, 1);
  print("%ld %ld\n", count, key);
  Close(file);
}

int main(void) {
  awaitKey("CON:0/0/300/80/Line");
  awaitKey("RAW:0/0/300/80/Key");
  return 0;
}
