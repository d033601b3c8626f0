/* What toolkits rely on. The return code has a bit for each thing that does not work. */
#include "gadgets.h"
#include "stock.h"

#define RefreshWindowFrame(a) CALL(IntuitionBase, 456, .a0 = (ULONG)(a))

/* By its autodoc, RefreshWindowFrame draws "all of the window's gadgets". */
static int frameDrawsGadgets(struct Window *window) {
  struct Border line = {0, 0, 1, 0, JAM1, 2, (WORD[]){0, 0, 9, 0}};
  struct Gadget button = {0, 50, 50, 10, 10, 0, GACT_RELVERIFY, GTYP_BOOLGADGET, &line};
  AddGadget(window, &button, -1);
  RefreshWindowFrame(window);
  RemoveGadget(window, &button);
  return ReadPixel(window->rastPort, 55, 50) == 1;
}

/* Only a toolkit's outermost group is on the window's list. */
static int memberTakesKeys(struct Window *window) {
  enum { KEY_A = 0x20, KEY_RETURN = 0x44 };
  APTR field = newObject("strgclass", GA_Left, 10, GA_Top, 10, GA_Width, 80, GA_Height, 8, STRINGA_MaxChars, 8);
  ActivateGadget(field, window, 0);
  writeEvent(IECLASS_RAWKEY, KEY_A, 0, 0, 0);
  writeEvent(IECLASS_RAWKEY, KEY_RETURN, 0, 0, 0);
  int hasText = *(char *)attribute(field, STRINGA_TextVal) == 'a';
  DisposeObject(field);
  return hasText;
}

LONG guiMain(void) {
  APTR WorkbenchBase = (APTR)OpenLibrary("workbench.library", 39), port = (APTR)CreateMsgPort();
  struct Window *window = openStage(0, 0);
  LONG faults = !frameDrawsGadgets(window) | !memberTakesKeys(window) << 1 | ((WORD)ActivateGadget(0, window, 0) != 0) << 2;
  closeStage(window);

  window = (APTR)OpenWindowTagList(0, TAGS(WA_Width, 100, WA_Height, 50));
  APTR appWindow = (APTR)AddAppWindowA(1, 2, window, port, 0);
  CloseWindow(window);
  RemoveAppWindow(appWindow);
  DeleteMsgPort(port);
  CloseLibrary(WorkbenchBase);
  return faults;
}
