/* Editing in string gadgets, with both kinds of edit hook. */
#include "gadgets.h"

enum { KEY_1 = 1, KEY_MINUS = 0x0B, KEY_Q = 0x10, KEY_A = 0x20, KEY_X = 0x32, KEY_B = 0x35, BACKSPACE = 0x41, TAB, RETURN = 0x44, DELETE = 0x46,
       RIGHT = 0x4E, LEFT, HELP = 0x5F };
enum { SHIFT = 1, CONTROL = 8, RIGHT_AMIGA = 0x80 };

static char text[8] = "one", undo[8], digits[12] = "5", work[12];
static struct EditHook upperCase, counting, *original;
static struct StringExtend extension = {0, {1, 0}, {2, 3}, SGM_EXITHELP, &upperCase, work};
static struct StringInfo string = {text, undo, 0, sizeof text}, number = {digits, 0, 0, sizeof digits};
static struct Gadget second = {0, 0, 20, 100, 8, GFLG_TABCYCLE, GACT_RELVERIFY | GACT_LONGINT, GTYP_STRGADGET, .special = &number, .id = 2};
static struct Gadget first = {&second, 0, 0, 40, 8, GFLG_TABCYCLE, GACT_RELVERIFY, GTYP_STRGADGET, .special = &string, .id = 1};
static int keys;

/* Turns a typed a into a capital, and refuses a b. */
LONG filter(APTR hook, struct SGWork *edit, ULONG *command) {
  if (*command != SGH_KEY) return 0;
  if (edit->operation == EO_INSERTCHAR && edit->code == 'a') edit->work[edit->position - 1] = 'A';
  if (edit->code == 'b') edit->actions &= ~SGA_USE;
  return 1;
}
HOOK(filterEntry, filter);

LONG count(APTR hook, struct SGWork *edit, ULONG *command) {
  keys++;
  return CoerceMethod(original, edit, command);
}
HOOK(countEntry, count);

static void key(const char *label, int code, int qualifier) {
  pressKey(code, qualifier);
  print("%s: \"%s\", cursor %ld, length %ld\n", (LONG)label, (LONG)text, string.position, string.length);
}

LONG guiMain(void) {
  struct Window *window = openStage(&first, IDCMP_GADGETUP);
  clickAt(10, 3);
  key("a", KEY_A, 0);
  key("to the end", RIGHT, SHIFT);
  for (int round = 0; round < 4; round++) key("B", KEY_B, SHIFT);
  print("scrolled by %ld\n", string.first);
  key("backspace", BACKSPACE, 0);
  key("left", LEFT, 0);
  key("delete", DELETE, 0);
  key("delete to the start", BACKSPACE, SHIFT);
  key("undo", KEY_Q, RIGHT_AMIGA);
  key("clear", KEY_X, RIGHT_AMIGA);
  pressKey(TAB, 0);
  printGadgetMessages(window, "tab");

  pressKey(KEY_X, CONTROL);
  pressKey(KEY_MINUS, 0);
  pressKey(KEY_A, 0);
  pressKey(KEY_1, 0);
  pressKey(KEY_1 + 1, 0);
  pressKey(RETURN, 0);
  print("\"%s\" is %ld\n", (LONG)digits, number.number);
  printGadgetMessages(window, "return");

  upperCase.entry = filterEntry;
  string.extension = &extension;
  first.flags |= GFLG_STRINGEXTEND;
  clickAt(10, 3);
  key("a through the hook", KEY_A, 0);
  key("b through the hook", KEY_B, 0);
  pressKey(HELP, 0);
  printGadgetMessages(window, "help");

  counting.entry = countEntry;
  clickAt(30, 3);
  original = (APTR)SetEditHook(&counting);
  key("x through the global hook", KEY_X, 0);
  SetEditHook(original);
  key("x without it", KEY_X, 0);
  print("it saw %ld\n", keys);
  clickAt(200, 100);
  printGadgetMessages(window, "a click elsewhere");
  print("selected %ld\n", (first.flags & GFLG_SELECTED) != 0);
  closeStage(window);
  return 0;
}
