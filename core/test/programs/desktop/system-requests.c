/* With a user, EasyRequest and its relatives open windows and wait for the answer. */
#include "windows.h"

LONG guiMain(void) {
  static struct EasyStruct easy = {sizeof easy, 0, "Question", "%s has changed.\nWhat is to be done?", "Save|Discard %ld|Cancel"};
  static struct { UBYTE pens[4]; WORD left, top; APTR font; const char *text; APTR next; } body = {.text = "Go on?"}, yes = {.text = "Yes"}, no = {.text = "No"};
  LONG args[] = {(LONG)"notes.txt", 3};
  for (int i = 0; i < 4; i++) print("answer %ld\n", EasyRequestArgs(0, &easy, 0, args));
  print("AutoRequest gives %ld\n", (WORD)AutoRequest(0, &body, &yes, &no, 0, 0, 200, 60));

  ULONG class = 0;
  APTR window = (APTR)BuildEasyRequestArgs(0, &easy, IDCMP_DISKINSERTED, args);
  print("without input %ld\n", SysReqHandler(window, &class, 0));
  writeEvent(0x10, 0, 0, 0, 0);
  LONG answer = SysReqHandler(window, &class, 1);
  print("after a disk is inserted %ld, with class %lx\n", answer, class);
  FreeSysRequest(window);
  return 0;
}
