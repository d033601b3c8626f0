/* The startup code closes the library that it opened. The open that is left is the program's. */
#include "amiga.h"

int main(void) {
  OpenLibrary("dos.library", 0); /* expect: library-leak */
  return 0;
}
