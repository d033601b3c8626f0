/* Breaks each rule of objects, images and gadgets. The correct twins are objects.c, imagery.c, gadgets.c and window-correct.c. */
#include "gadgets.h"

static void objects(void) {
  APTR image = newObject("imageclass", 0);
  DisposeObject(image);
  DisposeObject(image); /* expect: double-free */
  image = newObject("imageclass", 0);
  DisposeObject(image);
  SetAttrsA(image, TAGS(IA_Left, 1)); /* expect: use-after-free */

  struct Class *class = (APTR)MakeClass("twice.image", "imageclass", 0, 0, 0);
  NewObjectA(class, 0, 0); /* expect: bad-argument */
  FreeClass(class);
  class = (APTR)MakeClass("twice.image", "imageclass", 0, 0, 0);
  AddClass(class);
  AddClass(class); /* expect: bad-argument */
  FreeClass(class);
}

static struct Window *openWith(APTR gadgets) {
  return (APTR)OpenWindowTagList(0, TAGS(WA_Width, 100, WA_Height, 50, WA_Gadgets, (ULONG)gadgets));
}

static void firstGadgets(void) {
  struct Gadget *own = (APTR)AllocVec(sizeof *own, MEMF_CLEAR);
  struct Window *window = openWith(own);
  FreeVec(own); /* expect: freed-in-use */
  CloseWindow(window);

  APTR frame = newObject("frameiclass", 0), button = newObject("frbuttonclass", GA_Image, (ULONG)frame);
  window = openWith(button);
  DisposeObject(frame); /* expect: freed-in-use */
  CloseWindow(window);
  DisposeObject(button);
  window = openWith(button = newObject("strgclass", 0));
  DisposeObject(button); /* expect: freed-in-use */
  CloseWindow(window);

  struct StringInfo string = {(APTR)AllocVec(8, MEMF_CLEAR), .maxChars = 8};
  struct Gadget field = {.width = 60, .height = 8, .type = GTYP_STRGADGET | GTYP_REQGADGET, .special = &string};
  struct Requester requester = {.width = 70, .height = 20, .gadgets = &field};
  Request(&requester, window = openWith(0));
  FreeVec(string.buffer); /* expect: freed-in-use */
  EndRequest(&requester, window);
  CloseWindow(window);

  struct Image face = {0, 0, 16, 4, 1, (APTR)AllocVec(8, MEMF_FAST | MEMF_CLEAR), 1};
  struct Gadget pictured = {.width = 16, .height = 4, .flags = GFLG_GADGIMAGE, .type = GTYP_BOOLGADGET, .render = &face};
  CloseWindow(OpenWindow(&((struct NewWindow){0, 0, 100, 50, .gadgets = &pictured, .type = 1}))); /* expect: bad-argument */
  FreeVec(face.data);

  struct Gadget shared = {.type = GTYP_BOOLGADGET};
  window = openWith(&shared);
  CloseWindow(OpenWindowTagList(0, TAGS(WA_Gadgets, (ULONG)&shared))); /* expect: bad-argument */
  CloseWindow(window);
}

LONG guiMain(void) {
  objects();
  firstGadgets();
  struct Window *window = openStage(0, 0);
  UWORD *data = (APTR)AllocVec(8, MEMF_FAST | MEMF_CLEAR), *other = (APTR)AllocVec(8, MEMF_FAST | MEMF_CLEAR);
  DrawImage(window->rastPort, &((struct Image){0, 0, 16, 4, 1, data, 1}), 0, 0); /* expect: bad-argument */
  struct Image face = {0, 0, 16, 4, 1, other, 1};
  struct Gadget pictured = {.width = 16, .height = 4, .flags = GFLG_GADGIMAGE, .type = GTYP_BOOLGADGET, .render = &face};
  AddGadget(window, &pictured, -1); /* expect: bad-argument */

  struct Gadget plain = {.width = 10, .height = 10, .type = GTYP_BOOLGADGET};
  AddGadget(window, &plain, -1);
  AddGadget(window, &plain, 0); /* expect: bad-argument */

  struct Gadget *own = (APTR)AllocVec(sizeof *own, MEMF_CLEAR);
  AddGadget(window, own, -1);
  APTR button = newObject("buttongclass", 0);
  AddGadget(window, button, -1);
  DisposeObject(button); /* expect: freed-in-use */
  FreeVec(own); /* expect: freed-in-use */
  RefreshGList(&plain, window, -1);
  closeStage(window);
  FreeVec(data);
  FreeVec(other);
  return 0;
}
