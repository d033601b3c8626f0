/* An item is taken off the list and never freed. The runtime hides that from AmigaOS. */
#include "amiga.h"
#include "malloc.h"

struct Item {
  struct Item *next;
  char *text;
};

static struct Item *items;

static void push(const char *text) {
  struct Item *item = malloc(sizeof *item);
  if (!item) return;
  item->text = strdup(text);
  item->next = items;
  items = item;
}

static void pop(void) {
  if (items) items = items->next;
}

int main(void) {
  push("bread");
  push("cheese");
  push("apples");
  pop();
  pop();
  return 0;
}
