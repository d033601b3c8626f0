/* The second source file defines what the first only declares, and reuses one of its names. */
#include "stabs.h"

struct Hidden {
  short secret;
  struct Hidden *self;
};

int primes[3] = {2, 3, 5};
static int counter = 200;

struct Hidden *open_hidden(int seed) {
  static struct Hidden only;
  only.secret = seed + counter;
  return only.self = &only;
}

int visit(struct Hidden *hidden, Visitor visitor) {
  int total = stop(30);
  int result = visitor(hidden, -1);
  return total + result + counter++;
}
