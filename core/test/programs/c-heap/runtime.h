/*
 * A small C runtime that hides faults as real ones do. It packs blocks into a large one, reuses them
 * at once, keeps a list of its FILEs, and gives everything back at exit. A test defines run().
 */
#include "amiga.h"
#define API __attribute__((noipa))

void *memset(void *to, int value, ULONG size);
void *memcpy(void *to, const void *from, ULONG size);

enum { ARENA = 32768 };
struct Chunk { ULONG size; struct Chunk *next; };
static char *arena, *top;
static struct Chunk *unused;
static LONG liveBlocks;

API void *malloc(ULONG size) {
  if (size > ARENA) return 0;
  size = size < 4 ? 4 : (size + 3) & ~3;
  for (struct Chunk **link = &unused, *chunk; (chunk = *link); link = &chunk->next) {
    if (chunk->size != size) continue;
    *link = chunk->next;
    liveBlocks++;
    return &chunk->next;
  }
  if (!arena) top = arena = (char *)AllocMem(ARENA, 0);
  if (!arena || top + 4 + size > arena + ARENA) return 0;
  struct Chunk *chunk = (APTR)top;
  top += 4 + (chunk->size = size);
  liveBlocks++;
  return &chunk->next;
}

API void free(void *block) {
  if (!block) return;
  struct Chunk *chunk = (APTR)((ULONG *)block - 1);
  chunk->next = unused;
  unused = chunk;
  liveBlocks--;
}

API ULONG malloc_usable_size(void *block) { return ((ULONG *)block)[-1]; }

API void *calloc(ULONG count, ULONG size) {
  void *block = malloc(count * size);
  return block ? memset(block, 0, count * size) : 0;
}

API void *realloc(void *old, ULONG size) {
  ULONG had = old ? malloc_usable_size(old) : 0;
  if (old && size <= had) return old;
  void *block = malloc(size);
  if (!block) return 0;
  memcpy(block, old, had);
  free(old);
  return block;
}

API char *strdup(const char *text) {
  ULONG size = 1;
  while (text[size - 1]) size++;
  char *copy = malloc(size);
  return copy ? memcpy(copy, text, size) : 0;
}

/* It is not followed, yet its blocks go to free. */
API void *alignedBlock(void) {
  struct Chunk *chunk = (APTR)top;
  top += 4 + (chunk->size = 8);
  liveBlocks++;
  return &chunk->next;
}

typedef struct File { struct File *next; LONG handle; char *buffer; } FILE;
static FILE *files;

API FILE *fopen(const char *name) {
  FILE *file = malloc(sizeof *file);
  if (!file) return 0;
  if (!(file->handle = Open(name, MODE_NEWFILE))) return free(file), (FILE *)0;
  file->buffer = malloc(64);
  file->next = files;
  return files = file;
}

API int fclose(FILE *file) {
  FILE **link = &files;
  while (*link != file) link = &(*link)->next;
  *link = file->next;
  Close(file->handle);
  free(file->buffer);
  free(file);
  return 0;
}

static void (*volatile handler)(void);

API static int cleanUp(int code) {
  if (handler) handler();
  while (files) fclose(files);
  if (arena) FreeMem(arena, ARENA);
  return code;
}

static void *exitPoint[5];
static int exitCode;

API void exit(int code) {
  exitCode = cleanUp(code);
  __builtin_longjmp(exitPoint, 1);
}

static int run(void);

API int main(void) {
  if (!__builtin_setjmp(exitPoint)) exit(run());
  return exitCode;
}
