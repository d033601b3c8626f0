/* The runtime's layout hides each of these faults. */
#include "runtime.h"

struct Item { struct Item *next; };

static int run(void) {
  volatile char *first = malloc(8), *second = malloc(10);
  first[12] = 0; /* expect: overrun bytes=8 */
  second[10] = 0; /* expect: overrun bytes=10 */
  second[-1] = 0; /* expect: underrun */
  free((void *)first);
  volatile char *again = malloc(8);
  first[0] = 0; /* expect: use-after-free */
  volatile char *smaller = realloc((void *)second, 4);
  second[0] = 0; /* expect: use-after-free */
  smaller[4] = 0; /* expect: overrun bytes=4 */
  volatile char *empty = malloc(0), *copy = strdup("abc");
  empty[0] = 0; /* expect: overrun bytes=0 */
  copy[4] = 0; /* expect: overrun bytes=4 */

  struct Item *list = calloc(1, sizeof *list);
  list->next = calloc(1, sizeof *list);
  for (; list; list = list->next) free(list); /* expect: use-after-free count=2 */

  free((void *)again), free((void *)smaller), free((void *)empty), free((void *)copy);
  return 0;
}
