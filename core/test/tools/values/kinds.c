/* Has a variable of each kind, to be shown and watched. Build as ELF with -O0 -m68020 -m68881. */
#include "amiga.h"
#include "malloc.h"

typedef LONG BPTR;
enum Colour { RED, GREEN = 5, BLUE };
enum Style { BOLD = 1, ITALIC = 2, WIDE = 8 };
struct Item { struct Item *next; short id; char name[8]; LONG flags; };
struct Packed { unsigned low : 3; int middle : 7; unsigned high : 22; };
struct Shape { enum Colour colour; union { LONG whole; UBYTE bytes[4]; }; struct { WORD x, y; } at; };

int grid[2][3] = {{1, 2, 3}, {4, 5, 6}};
LONG zeros[40] = {7};
static char motto[16] = "caf\351\033[2J\n";
struct Packed packed = {5, -3, 70000};
struct Shape shape = {BLUE, {0x41424344}, {-1, 2}};
enum Style style = BOLD | WIDE;
float third = 1.0f / 3;
double tenth = 0.1;
long double precise = 1.0L + 0x1p-63L;
long long big = -5000000000LL;
int total;

int add(int amount) {
  static int calls;
  int doubled = amount * 2;
  calls++;
  total += doubled; /* in add */
  return doubled;
}

int (*action)(int) = add;
int *corner = &grid[1][2];

static LONG sum(struct Item *item, int *counter) {
  int total = 0;
  for (int i = 0; i < 2; i++, item = item->next) {
    int total = item->id;
    *counter += total; /* in sum */
  }
  return total;
}

int main(void) {
  int unset, counter = 0;
  char text[8], *unused = (char *)&unset;
  struct Item *first = malloc(sizeof *first), *second = (APTR)AllocVec(sizeof *second, 0);
  struct Item *gone = malloc(sizeof *gone), *wild = (APTR)0x00DFF000, *none = 0;
  struct Process *process = (APTR)FindTask(0);
  BPTR file = Open("T:kinds", MODE_NEWFILE);
  *first = (struct Item){second, 1, "one", 0};
  second->next = first;
  second->id = 2;
  text[0] = 'h';
  text[1] = 'i';
  free(gone);
  sum(first, &counter); /* ready */
  for (int i = 1; i <= 3; i++) action(i);
  Write(file, first->name, 3); /* write */
  CopyMem("two", second->name, 4); /* copy */
  Close(file);
  FreeVec(second); /* free */
  free(first);
  return 0;
}
