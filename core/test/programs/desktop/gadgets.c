/* Gadget lists, and boolean and proportional gadgets under the mouse. */
#include "gadgets.h"

static struct Gadget three[3] = {{&three[1], .id = 1}, {&three[2], .id = 2}, {.id = 3}}, single = {.id = 4};

static void printList(struct Window *window, int position) {
  print("position %ld:", position);
  for (struct Gadget *each = window->gadgets; each; each = each->next) print(" %ld", each->id);
  PutStr("\n");
}

static void lists(struct Window *window) {
  for (int index = 0; index < 3; index++) three[index].type = single.type = GTYP_BOOLGADGET;
  printList(window, AddGList(window, three, -1, 2));
  printList(window, AddGadget(window, &single, 1));
  printList(window, AddGadget(window, &three[2], 99));
  printList(window, RemoveGList(window, &single, 2));
  print("the removed ones end: %ld\n", single.next == &three[1] && !three[1].next);
  printList(window, RemoveGadget(window, &single));
  printList(window, RemoveGList(window, three, -1));
}

static void add(struct Window *window, struct Gadget *gadget) {
  AddGadget(window, gadget, -1);
  RefreshGList(gadget, window, 1);
}

static void booleans(struct Window *window) {
  struct Gadget button = {0, 4, 2, 6, 2, 0, GACT_RELVERIFY | GACT_IMMEDIATE, GTYP_BOOLGADGET, .id = 1};
  add(window, &button);
  pressAt(5, 3);
  printPixels(window->rastPort, 0, 0, 14, 6);
  pointAt(50, 3);
  print("off the button, selected %ld\n", (button.flags & GFLG_SELECTED) != 0);
  release();
  printGadgetMessages(window, "released outside");
  button.flags = GFLG_GADGHBOX;
  pressAt(5, 3);
  printPixels(window->rastPort, 0, 0, 16, 7);
  release();
  printGadgetMessages(window, "released inside");
  OffGadget(&button, window);
  printPixels(window->rastPort, 0, 0, 14, 6);
  clickAt(5, 3);
  printGadgetMessages(window, "disabled");
  RemoveGadget(window, &button);
  SetRast(window->rastPort, 0);

  UWORD *mask = (APTR)AllocVec(4, MEMF_CHIP);
  mask[0] = 0xF000, mask[1] = 0xC000;
  struct Gadget toggle = {0, -9, -4, 4, 2, GFLG_RELRIGHT | GFLG_RELBOTTOM, GACT_RELVERIFY | GACT_TOGGLESELECT | GACT_BOOLEXTEND,
                          GTYP_BOOLGADGET, .special = &(struct BoolInfo){1, mask}, .id = 2};
  add(window, &toggle);
  clickAt(313, 196);
  printGadgetMessages(window, "beside the mask");
  for (int round = 0; round < 2; round++) {
    clickAt(310, 196);
    printGadgetMessages(window, toggle.flags & GFLG_SELECTED ? "on" : "off");
    printPixels(window->rastPort, 308, 195, 8, 2);
  }
  RemoveGadget(window, &toggle);
  FreeVec(mask);
}

static void proportional(struct Window *window) {
  struct Image knob;
  struct PropInfo info = {AUTOKNOB | FREEHORIZ | PROPBORDERLESS, 0, 0, 0x4000, 0xFFFF};
  struct Gadget slider = {0, 0, 0, 40, 4, 0, GACT_RELVERIFY, GTYP_PROPGADGET, &knob, .special = &info, .id = 3};
  add(window, &slider);
  print("the knob is %ld wide in %ld\n", knob.width, info.width);
  clickAt(35, 1);
  print("a page on, the pot is %lx\n", info.horizPot & 0xFFF0);
  pressAt(12, 1);
  pointAt(100, 50);
  release();
  print("dragged to %lx\n", info.horizPot);
  printGadgetMessages(window, "slider");
  NewModifyProp(&slider, window, info.flags, 0x8000, 0, 0x8000, 0xFFFF);
  printPixels(window->rastPort, 0, 0, 42, 1);
  RemoveGadget(window, &slider);
}

LONG guiMain(void) {
  struct Window *window = openStage(0, IDCMP_GADGETDOWN | IDCMP_GADGETUP | IDCMP_MOUSEBUTTONS);
  lists(window);
  booleans(window);
  proportional(window);
  closeStage(window);
  return 0;
}
