/* The smallest of C heaps, since the kit has no C library. It never uses a block again. */

void *memcpy(void *to, const void *from, ULONG size);

static char heap[65536] __attribute__((aligned(4)));
static ULONG heapUsed;

__attribute__((noipa)) void *malloc(ULONG size) {
  if (size > sizeof heap - heapUsed) return 0;
  void *block = heap + heapUsed;
  heapUsed += (size + 3) & ~3;
  return block;
}

__attribute__((noipa)) void free(void *block) {}

__attribute__((noipa)) char *strdup(const char *text) {
  ULONG size = 1;
  while (text[size - 1]) size++;
  char *copy = malloc(size);
  return copy ? memcpy(copy, text, size) : 0;
}
