/* Something to debug from an editor. Tests find a line by its comment. Build as ELF with -O0. */
#include "amiga.h"

struct Item {
  struct Item *next;
  const char *name;
  LONG weight;
};

LONG total;
LONG squares[2500];

static struct Item *newItem(struct Item *next, const char *name, LONG weight) {
  struct Item *item = (APTR)AllocMem(sizeof *item, 0); /* allocate */
  item->next = next;                                   /* link */
  item->name = name;                                   /* name */
  item->weight = weight;                               /* weigh */
  return item;
}

static void discard(struct Item *item) {
  FreeMem(item, sizeof *item); /* free */
}

static void worker(void) {
  LONG own = 42;
  Wait(own & 0); /* sleep */
}

static void echo(void) {
  char line[40];
  while (FGets(Input(), line, sizeof line))
    print("got %s", (LONG)line);
}

int main(void) {
  struct Item *lamp = newItem(0, "lamp", 3);    /* first */
  struct Item *book = newItem(lamp, "book", 5); /* second */
  PutStr("stocked\n");                          /* third */
  for (LONG i = 0; i < 2500; i++)
    squares[i] = i * i;          /* square */
  total = book->weight;          /* sum */
  if (*arguments == 'e') echo(); /* choose */
  if (*arguments == 's')
    for (;;) total++; /* spin */
  if (*arguments == 't') RemTask(spawn("worker", 5, worker));
  if (*arguments == 'c') __builtin_trap(); /* crash */
  discard(lamp); /* discard */
  if (*arguments == 'f')
    total += book->next->weight; /* stale */
  if (*arguments != 'l') discard(book);
  print("total %ld\n", total); /* last */
  return 7;
}
