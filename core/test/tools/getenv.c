/* Prints what GetVar gives for the variable that its argument names. */
#include "amiga.h"
#include "dos.h"

static char value[64];

int main(void) {
  char *name = 0;
  APTR args = (APTR)ReadArgs("NAME/A", &name, 0);
  if (!args) return 20;
  LONG length = GetVar(name, value, sizeof value, 0);
  print("%ld [%s]", length, (LONG)value);
  FreeArgs(args);
  return 0;
}
