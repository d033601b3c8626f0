/* Nothing here is a fault, and the allocator behaves as it does unobserved. */
#include "runtime.h"

static char *volatile member, *volatile end, *volatile oneBased;
static FILE *volatile stillOpen;
static volatile ULONG disguised;
static void **volatile execBlock;

static void atExit(void) {
  free((void *)~disguised);
  FreeVec(execBlock);
}

static void leave(void) {
  char *volatile onStack = malloc(5);
  exit(!onStack);
}

static int run(void) {
  char *text = strdup("abc");
  if (!(text = realloc(text, 100)) || text[2] != 'c') return 1;
  if (realloc(text, 2 * ARENA) || text[2] != 'c') return 2;
  memset(text, 0, malloc_usable_size(text));
  free(text);
  free(0);
  LONG *zeros = calloc(25, 4);
  if (zeros[0] | zeros[24]) return 3;
  free(zeros);
  free(realloc(alignedBlock(), 40));
  free(alignedBlock());
  for (int i = 0; i < 5000; i++) free(malloc(1000));
  if (liveBlocks) return 4;

  member = (char *)malloc(20) + 8;
  end = (char *)malloc(20) + 20;
  oneBased = (char *)malloc(20) - 4;
  stillOpen = fopen("T:open");
  disguised = ~(ULONG)malloc(20);
  execBlock = (void **)AllocVec(4, 0);
  *execBlock = malloc(20);
  handler = atExit;
  leave();
  return 5;
}
