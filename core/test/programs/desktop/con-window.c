/* Repeats what is typed into a CON: window. A line that starts with "r" has one key read in raw mode. */
#include "amiga.h"

#define SetMode(a, b) CALL2(DOSBase, 426, d1, a, d2, b)
#define WaitForChar(a, b) CALL2(DOSBase, 204, d1, a, d2, b)
#define DoPkt(a, b, c) CALL3(DOSBase, 240, d1, a, d2, b, d3, c)
enum { ACTION_DISK_INFO = 25 };

static void say(LONG file, const char *text) { FPuts(file, text), Flush(file); }

static void describe(LONG file) {
  static struct { LONG skipped[7]; struct { APTR next; WORD box[4], skipped[10]; const char *title; } *window; LONG request; } info __attribute__((aligned(4)));
  DoPkt(((LONG *)(file << 2))[2], ACTION_DISK_INFO, (ULONG)&info >> 2);
  if (info.window) print("\"%s\" is %ld x %ld\n", (LONG)info.window->title, info.window->box[2], info.window->box[3]);
}

int main(void) {
  char line[80];
  LONG file = Open("CON:20/30/320/100/In\\/out/CLOSE/WAIT/AUTO", MODE_NEWFILE), count;
  if (!file) return 20;
  say(file, "Type \x9b" "1;33msomething\x9b" "0m:\n");
  describe(file);
  while ((count = Read(file, line, sizeof line - 1)) > 0) {
    if (line[0] == 'r') {
      SetMode(file, 1);
      count = WaitForChar(file, 5000000) ? Read(file, line, 1) : 0;
      SetMode(file, 0);
    }
    line[count] = 0;
    print("<%s>%s\n", (LONG)line, (LONG)(SetSignal(0, CTRL_C) & CTRL_C ? " break" : ""));
  }
  say(file, "The end\n");
  Close(file);
  return 0;
}
