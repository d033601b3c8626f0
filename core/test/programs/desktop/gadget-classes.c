/* The ROM's gadget classes under the mouse, and a class of the program's own. */
#include "gadgets.h"

static int laidOut;

/* Dispatchers run in the input task, which may not print. */
LONG dispatch(struct Class *class, APTR object, ULONG *message) {
  struct GadgetInfo *info = (APTR)message[1];
  switch (message[0]) {
    case GM_LAYOUT: return laidOut = info->domain.width + message[2];
    case GM_GOACTIVE: return 0;
    case GM_HANDLEINPUT: {
      if (((struct InputEvent *)message[2])->code != (IECODE_LBUTTON | IECODE_UP)) return 0;
      struct RastPort *port = (APTR)ObtainGIRPort(info);
      SetAPen(port, 2);
      WritePixel(port, 300, 100);
      ReleaseGIRPort(port);
      *(LONG *)message[3] = ((WORD *)message)[8];
      return GMR_NOREUSE | GMR_VERIFY;
    }
  }
  return CoerceMethod(class->super, object, message);
}
HOOK(dispatcher, dispatch);

LONG guiMain(void) {
  static ULONG toNumber[] = {PGA_Top, STRINGA_LongVal, 0}, toTop[] = {STRINGA_LongVal, PGA_Top, 0};
  struct Window *window = openStage(0, IDCMP_GADGETUP | IDCMP_IDCMPUPDATE);
  APTR drawInfo = (APTR)GetScreenDrawInfo(window->screen), frame = newObject("frameiclass", IA_FrameType, 1);
  struct Class *class = (APTR)MakeClass(0, "gadgetclass", 0, 0, 0);
  class->entry = dispatcher;
  APTR prop = newObject("propgclass", GA_ID, 1, GA_Width, 100, GA_Height, 10, PGA_Freedom, FREEHORIZ, PGA_Borderless, 1, PGA_Total, 50, PGA_Visible, 10, ICA_MAP, (ULONG)toNumber);
  APTR number = newObject("strgclass", GA_ID, 2, GA_Top, 20, GA_Width, 80, GA_Height, 8, GA_Previous, (ULONG)prop, GA_RelVerify, 1, STRINGA_LongVal, 0,
                          ICA_TARGET, (ULONG)prop, ICA_MAP, (ULONG)toTop);
  struct Gadget *button = newObject("frbuttonclass", GA_ID, 3, GA_Top, 40, GA_Previous, (ULONG)number, GA_RelVerify, 1, GA_Image, (ULONG)frame, GA_Text, (ULONG) "  ",
                                    GA_DrawInfo, (ULONG)drawInfo);
  APTR own = (APTR)NewObjectA(class, 0, TAGS(GA_ID, 4, GA_RelRight, -19, GA_Top, 100, GA_Width, 20, GA_Height, 20, GA_RelVerify, 1, GA_Previous, (ULONG)button));
  SetAttrsA(prop, TAGS(ICA_TARGET, (ULONG)number));
  AddGList(window, prop, -1, -1);
  RefreshGList(prop, window, -1);
  print("laid out %ld\n", laidOut);

  pressAt(5, 5);
  pointAt(45, 5);
  print("while dragging, the number is %ld\n", attribute(number, STRINGA_LongVal));
  release();
  clickAt(70, 22);
  pressKey(0x41, 0);
  pressKey(0x44, 0);
  print("after editing, the top is %ld\n", attribute(prop, PGA_Top));
  printGadgetMessages(window, "string");
  SetGadgetAttrsA(prop, window, TAGS(ICA_TARGET, ~0, ICA_MAP, 0));
  DoGadgetMethodA(prop, window, ((ULONG[]){OM_NOTIFY, (ULONG)TAGS(PGA_Top, 7), 0, 0}));
  printGadgetMessages(window, "notified");

  pressAt(3, 43);
  printPixels(window->rastPort, 0, 40, button->width + 1, button->height);
  release();
  printGadgetMessages(window, "button");

  clickAt(307, 105);
  printGadgetMessages(window, "own class");
  print("it drew %ld\n", ReadPixel(window->rastPort, 300, 100));
  FreeScreenDrawInfo(window->screen, drawInfo);
  closeStage(window);
  APTR objects[] = {own, button, number, prop, frame};
  for (int index = 0; index < 5; index++) DisposeObject(objects[index]);
  FreeClass(class);
  return 0;
}
