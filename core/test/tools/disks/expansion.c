/* DF0 is the sample volume. This mounts it again by hand, as a driver would, and sends an input event. */
#include "disk-test.h"

static struct Library *ExpansionBase;
#define AddConfigDev(a) CALL1(ExpansionBase, 30, a0, a)
#define AllocConfigDev() CALL0(ExpansionBase, 48)
#define FindConfigDev(a, b, c) CALL3(ExpansionBase, 72, a0, a, d0, b, d1, c)
#define FreeConfigDev(a) CALL1(ExpansionBase, 84, a0, a)
#define RemConfigDev(a) CALL1(ExpansionBase, 108, a0, a)
#define ObtainConfigBinding() CALL0(ExpansionBase, 120)
#define ReleaseConfigBinding() CALL0(ExpansionBase, 126)
#define SetCurrentBinding(a, b) CALL2(ExpansionBase, 132, a0, a, d0, b)
#define GetCurrentBinding(a, b) CALL2(ExpansionBase, 138, a0, a, d0, b)
#define MakeDosNode(a) CALL1(ExpansionBase, 144, a0, a)
#define AddDosNode(a, b, c) CALL3(ExpansionBase, 150, d0, a, d1, b, a0, c)

struct ConfigDev { struct Node node; UBYTE flags, pad, type, product, romFlags, reserved; UWORD manufacturer; };
struct FileSysResource { struct Node node; char *creator; struct List entries; };
struct FileSysEntry { struct Node node; ULONG dosType, version, patchFlags; };
struct InputEvent { struct InputEvent *next; UBYTE class, subClass; UWORD rest[8]; };

static void boards(void) {
  ULONG binding[4] = {1, 2, 3, 4}, copy[4];
  SHOW(FindConfigDev(0, -1, -1));
  struct ConfigDev *board = AllocConfigDev();
  board->manufacturer = 2011, board->product = 7;
  AddConfigDev(board);
  SHOW(FindConfigDev(0, 2011, -1) == (LONG)board);
  SHOW(FindConfigDev(0, 2011, 8));
  SHOW(FindConfigDev(board, -1, -1));
  RemConfigDev(board);
  FreeConfigDev(board);
  ObtainConfigBinding();
  SetCurrentBinding(binding, sizeof binding);
  SHOW(GetCurrentBinding(copy, sizeof copy));
  SHOW(copy[3]);
  ReleaseConfigBinding();
  AllocConfigDev(); /* expect: memory-leak */
}

static LONG mount(const char *name, const char *device, LONG flags) {
  ULONG parameters[] = {name, device, 0, 0, 11, 128, 0, 2, 1, 11, 2, 0, 0, 0, 79, 5};
  return AddDosNode(0, flags, MakeDosNode(parameters));
}

static void nodes(void) {
  char text[20] = "";
  SHOW(mount("DF0", "trackdisk.device", 0));
  SHOW(mount("AGAIN", "trackdisk.device", 1));
  SHOW(mount("LOST", "lost.device", 0));
  LONG file = Open("AGAIN:Docs/Note", MODE_OLDFILE);
  Read(file, text, sizeof text - 1);
  Close(file);
  PutStr(text);
  SHOW(Lock("LOST:", SHARED_LOCK));
  SHOW(IoErr());
}

struct InputEvent *onInput(LONG d0, struct InputEvent *event, LONG *seen) { return *seen += event->class, event; }
ENTRY(inputCode, onInput);

static void input(void) {
  LONG seen = 0;
  struct IOExtTD *io = openUnit("input.device", 0);
  struct Interrupt handler = {{.name = "test"}, &seen, inputCode};
  struct InputEvent inserted = {0, 16};
  command(io, 9, 0, &handler, 0);
  SHOW(command(io, 11, 0, &inserted, sizeof inserted));
  command(io, 10, 0, &handler, 0);
  command(io, 11, 0, &inserted, sizeof inserted);
  SHOW(seen);
  closeUnit(io);
}

int main(void) {
  ExpansionBase = OpenLibrary("expansion.library", 36);
  struct FileSysResource *resource = OpenResource("FileSystem.resource");
  struct FileSysEntry *first = (APTR)resource->entries.head;
  print("file system %lx, patches %lx\n", first->dosType, first->patchFlags);
  boards();
  nodes();
  input();
  CloseLibrary(ExpansionBase);
  return 0;
}
