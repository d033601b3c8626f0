/* A block without MEMF_CLEAR is taken to be zero. It works until the memory has been used before. */
#include "amiga.h"

struct Options { LONG width, verbose; };

static struct Options *defaultOptions(void) {
  struct Options *options = (APTR)AllocVec(sizeof *options, MEMF_PUBLIC);
  if (options) options->width = 80;
  return options;
}

int main(void) {
  struct Options *options = defaultOptions();
  if (!options) return 20;
  if (options->verbose)
    print("The width is %ld\n", options->width);
  FreeVec(options);
  return 0;
}
