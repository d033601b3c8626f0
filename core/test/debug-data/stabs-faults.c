/*
 * Makes mistakes whose findings must name the right variable or none. gcc 2.95.3 for AmigaOS built it
 * with `gcc -g -O0 -m68020 -m68881 -nostdlib entry.s stabs-faults.c`, and with -O2, which uses the register
 * of `at` for other pointers.
 */
struct Node { struct Node *next; int value; char *label; };

static char heap[256];
static int used;
int sink;

void *malloc(unsigned long size) { return heap + (used += size + 3 & ~3) - size; }
void free(void *block) { sink++; }

int valueOf(struct Node *node) {
  free(node);
  return node->value;
}

int main(void) {
  int i, *first = malloc(16), *second = malloc(16), *at;
  struct Node *node = malloc(sizeof *node);
  for (i = 0; i <= 4; i++) second[i] = i;
  for (at = first, i = 0; i < 5; i++) *at++ = i;
  node->label = malloc(8);
  node->label = 0;
  sink = valueOf(node);
  free(first);
  free(second);
  return 0;
}
