/* Its expunge forgets a cache and a library. What it makes for a caller is the caller's to free. */
#include "module.h"

static LONG answer(void) {
  AllocMem(40, 0);
  OpenLibrary("utility.library", 0);
  return 42;
}

static LONG make(void) { return AllocVec(24, 0); }

MODULE(NT_LIBRARY, "leaky.library", answer, make);
