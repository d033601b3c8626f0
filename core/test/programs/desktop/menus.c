/* The user goes through menus with the mouse and the keys. */
#include "gadtools.h"

static struct Window *window;
static struct Menu *strip;

#define CODE(menu, item, sub) ((menu) | (item) << 5 | (sub) << 11)
#define ITEM(menu, item) ((struct MenuItem *)ItemAddress(strip, CODE(menu, item, 31)))

/* Goes to a title, and from there to an item and a sub-item if their numbers are not negative. */
static void visit(int menuNumber, int itemNumber, int subNumber) {
  struct Menu *menu = menuNumber ? strip->next : strip;
  pointAt(menu->left + 12, 4);
  if (itemNumber < 0) return;
  struct MenuItem *item = ITEM(menuNumber, itemNumber);
  int x = menu->left + item->left + 12, y = 12 + item->top + item->height / 2;
  pointAt(x, y);
  if (subNumber < 0) return;
  struct MenuItem *sub = (APTR)ItemAddress(strip, CODE(menuNumber, itemNumber, subNumber));
  pointAt(x + sub->left + 12, y);
  pointAt(x + sub->left + 12, y + sub->top + 1);
}

static void report(const char *what) {
  print("%s:", (LONG)what);
  for (struct IntuiMessage *message; (message = (APTR)GetMsg(window->userPort)); ReplyMsg(message)) {
    if (message->class == IDCMP_MENUHELP) print(" help for %lx", message->code);
    else if (message->code == MENUNULL) PutStr(" nothing");
    else for (UWORD code = message->code; code != MENUNULL;) {
      struct MenuItem *item = (APTR)ItemAddress(strip, code);
      print(" %lx (%ld)", code, *(LONG *)(item + 1));
      code = item->nextSelect;
    }
  }
  PutStr("\n");
}

static void pick(const char *what, int menu, int item, int sub) {
  mouseButton(IECODE_RBUTTON);
  visit(menu, item, sub);
  mouseButton(IECODE_RBUTTON | IECODE_UP);
  report(what);
}

static void printChecks(void) {
  for (int item = 0; item < 3; item++) PutStr(ITEM(1, item)->flags & CHECKED ? "x" : "-");
  PutStr("\n");
}

static ULONG checksum(struct RastPort *port) {
  ULONG sum = 0;
  for (int y = 0; y < 60; y += 3)
    for (int x = 0; x < 200; x += 7) sum = sum * 3 + ReadPixel(port, x, y);
  return sum;
}

static void tryToCreate(const char *what, struct NewMenu *array, ULONG isFull) {
  ULONG error = 0;
  APTR menus = (APTR)CreateMenusA(array, TAGS(GTMN_SecondaryError, (ULONG)&error, GTMN_FullMenu, isFull));
  print("%s: made %ld, error %ld\n", (LONG)what, menus != 0, error);
  FreeMenus(menus);
}

LONG guiMain(void) {
  static struct NewMenu array[] = {
    {NM_TITLE, "Project", 0, 0, 0, (APTR)10},
    {NM_ITEM, "Open...", "O", 0, 0, (APTR)11},
    {NM_ITEM | NM_IGNORE, "Ignored"},
    {NM_ITEM, "Print", 0, 0, 0, (APTR)12},
    {NM_SUB, "Draft", 0, 0, 0, (APTR)13},
    {NM_SUB, "Letter", "L", 0, 0, (APTR)14},
    {NM_ITEM, NM_BARLABEL},
    {NM_ITEM, "Quit", "Q", ITEMENABLED, 0, (APTR)15},
    {NM_TITLE, "Settings", 0, 0, 0, (APTR)20},
    {NM_ITEM, "Icons", "I", CHECKIT | MENUTOGGLE, 0, (APTR)21},
    {NM_ITEM, "Small", 0, CHECKIT | CHECKED, 4, (APTR)22},
    {NM_ITEM, "Large", 0, CHECKIT, 2, (APTR)23},
    {NM_END}};
  static struct NewMenu skipping[] = {{NM_TITLE, "Title"}, {NM_SUB, "Sub"}, {NM_END}}, crowded[70] = {{NM_TITLE, "Title"}};
  for (int i = 1; i < 69; i++) crowded[i] = array[1];
  tryToCreate("a sub-item under a title", skipping, 0);
  tryToCreate("68 items", crowded, 0);
  tryToCreate("a fragment", array + 9, 0);
  tryToCreate("a fragment that should be whole", array + 9, 1);

  struct Screen *screen = openHiresScreen();
  APTR visualInfo = (APTR)GetVisualInfoA(screen, 0);
  strip = (APTR)CreateMenusA(array, 0);
  LayoutMenusA(strip, visualInfo, TAGS(GTMN_NewLookMenus, 1));
  print("user data of the titles: %ld %ld\n", *(LONG *)(strip + 1), *(LONG *)(strip->next + 1));
  window = (APTR)OpenWindowTagList(0, TAGS(WA_CustomScreen, (ULONG)screen, WA_Left, 0, WA_Top, 14, WA_Width, 640, WA_Height, 180, WA_Activate, 1,
      WA_Title, (ULONG)"Menus", WA_NewLookMenus, 1, WA_MenuHelp, 1, WA_IDCMP, IDCMP_MENUPICK | IDCMP_MENUHELP));
  SetMenuStrip(window, strip);
  Delay(10);
  pointAt(300, 100);
  ULONG before = checksum(&screen->rastPort);

  mouseButton(IECODE_RBUTTON);
  visit(0, 1, 1);
  print("the screen shows the menus: %ld\n", checksum(&screen->rastPort) != before);
  mouseButton(IECODE_RBUTTON | IECODE_UP);
  report("sub-item");
  print("the screen is as it was: %ld\n", checksum(&screen->rastPort) == before);
  pick("item", 0, 0, -1);
  pick("title", 0, -1, -1);
  pick("item with sub-items", 0, 1, -1);
  pick("separator", 0, 2, -1);
  pick("disabled item", 0, 3, -1);
  OnMenu(window, CODE(0, 3, 31));
  pick("enabled item", 0, 3, -1);
  OffMenu(window, CODE(0, 63, 31));
  pick("item of a disabled menu", 0, 0, -1);
  OnMenu(window, CODE(0, 63, 31));

  pick("toggle", 1, 0, -1), printChecks();
  pick("exclusion", 1, 2, -1), printChecks();
  pressKey(0x17, 0x80), report("right Amiga and I"), printChecks();
  pressKey(0x28, 0x80), report("right Amiga and L");

  mouseButton(IECODE_RBUTTON);
  for (int item = 0; item < 2; item++) {
    visit(1, item, -1);
    mouseButton(IECODE_LBUTTON);
    mouseButton(IECODE_LBUTTON | IECODE_UP);
  }
  mouseButton(IECODE_RBUTTON | IECODE_UP);
  report("two at once"), printChecks();

  mouseButton(IECODE_RBUTTON);
  visit(0, 3, -1);
  pressKey(0x5F, 0);
  mouseButton(IECODE_RBUTTON | IECODE_UP);
  report("Help");

  ClearMenuStrip(window);
  CloseWindow(window);
  FreeMenus(strip);
  FreeVisualInfo(visualInfo);
  CloseScreen(screen);
  return 0;
}
