/* Each function makes one mistake with a console. console-units.c is the correct twin. */
#include "gui.h"
#include "input.h"

#define OPEN_WINDOW() (APTR) OpenWindowTagList(0, TAGS(WA_Width, 200, WA_Height, 80))

static void windowFirst(void) {
  struct Window *window = OPEN_WINDOW();
  struct IOStdReq *console = openUnit("console.device", CONU_CHARMAP, window);
  CloseWindow(window); /* expect: freed-in-use */
  command(console, CON_WRITE, "nowhere", -1);
  closeUnit(console);
}

static void noWindow(void) {
  if (openUnit("console.device", CONU_STANDARD, 0)) PutStr("opened\n"); /* expect: bad-argument */
}

static void wildLength(void) {
  struct Window *window = OPEN_WINDOW();
  struct IOStdReq *console = openUnit("console.device", CONU_STANDARD, window);
  APTR text = (APTR)AllocVec(8, MEMF_CLEAR);
  command(console, CON_WRITE, text, 0x7fffffff); /* expect: overrun */
  FreeVec(text);
  closeUnit(console);
  CloseWindow(window);
}

LONG guiMain(void) {
  windowFirst();
  noWindow();
  wildLength();
  Open("CON:0/0/200/50/Left open", MODE_NEWFILE); /* expect: file-leak */
  return 0;
}
