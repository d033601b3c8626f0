/* Makes the mistakes that its argument chooses. It is built with and without optimisation. */
#include "amiga.h"
#include "malloc.h"

#define APART __attribute__((noipa))

struct Item { struct Item *next; short id; char name[8]; LONG flags; };
struct Shelf { LONG count; struct Item *first, *last; };
struct Text { LONG length; char bytes[]; };

volatile LONG sink;
struct Shelf shelf;

void *memset(void *to, int value, ULONG size);

APART char *strcpy(char *to, const char *from) {
  for (char *at = to; (*at++ = *from++););
  return to;
}

APART void *allocate(ULONG size) {
  void *block = malloc(size);
  if (!block) sink = 0;
  return block;
}

APART void keep(const void *pointer) {}

APART LONG idOf(struct Item *node) {
  return node->id;
}

APART LONG eitherOf(struct Item *left, struct Item *right) {
  keep(left);
  return right->flags;
}

APART LONG lastOf(struct Shelf *owner) {
  return owner->last->id;
}

APART void fill(LONG *numbers, int count) {
  numbers[count] = 1;
}

APART LONG nextOf(struct Item *node) {
  return node->next->flags;
}

APART void accesses(void) {
  struct Item *item = malloc(sizeof *item);
  shelf.first = shelf.last = item;
  free(item);
  sink = idOf(item);
  sink = eitherOf(item, item);
  sink = lastOf(&shelf);
  sink = shelf.first->id;
  free(item);
  keep(item);

  LONG *table = malloc(4 * sizeof *table);
  fill(table, 4);
  free(table);

  char *buffer = (char *)AllocVec(4, 0);
  CopyMem("too long", buffer, 8);
  keep(buffer);
  FreeVec(buffer);

  struct Text *text = malloc(sizeof *text + 3);
  text->bytes[3] = 0;
  keep(text);
  free(text);

  struct Item alone = {0};
  sink = nextOf(&alone);
}

APART void look(int *number) {
  if (*number > 3) sink++;
}

APART void undefined(void) {
  int before = 1, count, after = 2;
  keep(&before);
  keep(&after);
  look(&count);

  struct Item local;
  keep(&local);
  local.id = 1;
  if (local.flags) sink++;

  struct Item *node = malloc(sizeof *node);
  keep(node);
  if (node->flags) sink++;
  keep(node);
  free(node);
}

APART void leaks(void) {
  struct Item *lost = allocate(sizeof *lost);
  keep(lost);
  struct Shelf *owner = malloc(sizeof *owner);
  owner->first = malloc(2 * sizeof(struct Item));
  owner->first[1].id = 9;
  keep(owner); /* blocks */
  owner->first = 0;
  keep(owner);
  free(owner);
}

APART void typeless(void) {
  void *raw = malloc(sizeof(struct Item)), *other = malloc(40);
  shelf.first = malloc(sizeof(struct Item));
  shelf.first->next = raw;
  keep(raw); /* untyped */
  keep(other);
}

APART void smashByCall(void) {
  char other[16], name[16], last[16];
  strcpy(other, "short");
  strcpy(last, "short");
  strcpy(name, "A name that is a great deal longer than all three arrays together, and then some");
  keep(other);
  keep(last);
}

int at;

APART void smashByLoop(int count) {
  LONG spare[4], numbers[4], more[4];
  memset(spare, 0, sizeof spare);
  memset(more, 0, sizeof more);
  static int end;
  for (end = count, at = 0; at < end; at++) numbers[at] = 0x41414141;
  keep(numbers);
}

int main(void) {
  if (*arguments == 'a') accesses();
  if (*arguments == 'u') undefined();
  if (*arguments == 'l') leaks();
  if (*arguments == 't') typeless();
  if (*arguments == 'c') smashByCall();
  if (*arguments == 's') smashByLoop(24);
  return 0;
}
