/* The run is clean, but each malloc is a site for the sweep. */
#include "runtime.h"

static int work(void) {
  char *first = malloc(10); /* sweep: malloc-leak */
  if (!first) return 20;
  char *second = malloc(20);
  if (!second) return 20;
  volatile char *unchecked = strdup("text");
  *unchecked = 0; /* sweep: illegal-access */
  free(first), free(second), free((void *)unchecked);
  return 0;
}

static int run(void) {
  return work();
}
