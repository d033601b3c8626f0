/* These are the proper ways to do what window-faults.c and gadget-faults.c do wrongly. */
#include "gadgets.h"

static struct Window *openWith(APTR gadgets) {
  return (APTR)OpenWindowTagList(0, TAGS(WA_Width, 100, WA_Height, 50, WA_Gadgets, (ULONG)gadgets));
}

static void firstGadgets(void) {
  struct Gadget *own = (APTR)AllocVec(sizeof *own, MEMF_CLEAR);
  struct Window *window = openWith(own);
  CloseWindow(window);
  FreeVec(own);

  APTR frame = newObject("frameiclass", 0), button = newObject("frbuttonclass", GA_Image, (ULONG)frame);
  window = openWith(button);
  CloseWindow(window);
  DisposeObject(frame);
  DisposeObject(button);
  window = openWith(button = newObject("strgclass", 0));
  CloseWindow(window);
  DisposeObject(button);

  struct StringInfo string = {(APTR)AllocVec(8, MEMF_CLEAR), .maxChars = 8};
  struct Gadget field = {.width = 60, .height = 8, .type = GTYP_STRGADGET | GTYP_REQGADGET, .special = &string};
  struct Requester requester = {.width = 70, .height = 20, .gadgets = &field};
  Request(&requester, window = openWith(0));
  EndRequest(&requester, window);
  FreeVec(string.buffer);
  CloseWindow(window);

  struct Image face = {0, 0, 16, 4, 1, (APTR)AllocVec(8, MEMF_CHIP | MEMF_CLEAR), 1};
  struct Gadget pictured = {.width = 16, .height = 4, .flags = GFLG_GADGIMAGE, .type = GTYP_BOOLGADGET, .render = &face};
  CloseWindow(OpenWindow(&((struct NewWindow){0, 0, 100, 50, .gadgets = &pictured, .type = 1})));
  FreeVec(face.data);

  struct Gadget shared = {.type = GTYP_BOOLGADGET};
  window = openWith(&shared);
  CloseWindow(window);
  CloseWindow(openWith(&shared));
}

static struct Window *openSharing(struct MsgPort *port) {
  struct Window *window = openWith(0);
  window->userPort = port;
  ModifyIDCMP(window, IDCMP_CHANGEWINDOW);
  MoveWindow(window, 1, 1);
  Delay(5);
  return window;
}

/* Takes the window's messages off a port that stays, and then the port off the window. */
static void closeSharing(struct Window *window) {
  struct WholeMessage { struct IntuiMessage message; ULONG seconds, micros; struct Window *window; };
  Forbid();
  for (struct Node *node = window->userPort->messages.head, *next; (next = node->succ); node = next)
    if (((struct WholeMessage *)node)->window == window) Remove(node), ReplyMsg(node);
  window->userPort = 0;
  ModifyIDCMP(window, 0);
  Permit();
  CloseWindow(window);
}

static void ports(void) {
  struct MsgPort *port = (APTR)CreateMsgPort();
  struct Window *first = openSharing(port), *second = openSharing(port);
  closeSharing(first);
  closeSharing(second);
  DeleteMsgPort(port);

  /* Intuition makes this port, and takes back the message that is still queued there. */
  first = openSharing(0);
  closeSharing(openSharing(first->userPort));
  CloseWindow(first);
}

static void parts(void) {
  APTR pointer = (APTR)AllocVec(16, MEMF_CHIP | MEMF_CLEAR), title = (APTR)AllocVec(8, MEMF_CLEAR), region = (APTR)NewRegion();
  struct Window *window = openWith(0);
  SetPointer(window, pointer, 2, 16);
  ClearPointer(window);
  FreeVec(pointer);
  SetWindowPointerA(window, TAGS(WA_Pointer, (ULONG)(pointer = newObject("pointerclass", 0))));
  SetWindowPointerA(window, 0);
  DisposeObject(pointer);
  SetWindowTitles(window, title, -1);
  SetWindowTitles(window, "Another", -1);
  FreeVec(title);
  InstallClipRegion(window->rastPort->layer, region);
  DisposeRegion(InstallClipRegion(window->rastPort->layer, 0));
  CloseWindow(window);
}

LONG guiMain(void) {
  firstGadgets();
  ports();
  parts();
  return 0;
}
