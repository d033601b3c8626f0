/* A requester that was built and never freed is one leaked window, with its buttons and its port. */
#include "windows.h"

LONG guiMain(void) {
  static struct EasyStruct easy = {sizeof easy, 0, "Question", "Go on?", "Yes|No"};
  APTR window = (APTR)BuildEasyRequestArgs(0, &easy, 0, 0); /* expect: resource-leak */
  return !SysReqHandler(window, 0, 1);
}
