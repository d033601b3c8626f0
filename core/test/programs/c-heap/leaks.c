/* The runtime frees all of this at exit, and its list points to each FILE. */
#include "runtime.h"

struct Item { struct Item *next; void *data; };
static void *volatile kept;

static void loseList(void) {
  struct Item *volatile list = 0;
  for (int i = 0; i < 4; i++) {
    struct Item *item = malloc(sizeof *item); /* expect: malloc-leak count=8 bytes=52 */
    item->data = strdup("name");
    item->next = list;
    list = item;
  }
}

static void loseRing(void) {
  struct Item *first = calloc(1, sizeof *first); /* expect: malloc-leak count=2 bytes=16 */
  first->next = calloc(1, sizeof *first);
  first->next->next = first;
}

static void loseOwnerOfFile(void) {
  FILE *file = fopen("T:owned");
  *(FILE *volatile *)malloc(4) = file; /* expect: malloc-leak count=2 bytes=4 */
}

static void loseByFreeingParent(void) {
  struct Item *parent = malloc(sizeof *parent);
  parent->data = malloc(77); /* expect: malloc-leak bytes=77 */
  free(parent);
}

/* The pointers that these leave lie far below the stack pointer by the time of the exit. */
static void loseAll(void) {
  volatile char room[400];
  room[0] = 0;
  loseList(), loseRing(), loseOwnerOfFile(), loseByFreeingParent();
  fopen("T:lost"); /* expect: malloc-leak count=1 bytes=0 */
  kept = malloc(30); /* expect: malloc-leak bytes=30 */
  kept = malloc(20);
}

static int run(void) {
  loseAll();
  return 0;
}
