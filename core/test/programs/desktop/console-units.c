/* A console on a window: where control sequences leave the cursor, what it draws, and what it reads. */
#include "gui.h"
#include "input.h"

static struct IOStdReq *console;

static void put(const char *text) { command(console, CON_WRITE, text, -1); }

static void printInput(const char *label) {
  UBYTE text[41];
  command(console, CON_READ, text, 40);
  text[console->actual] = 0;
  for (UBYTE *each = text; *each; each++) if (*each == 0x9b) *each = '[';
  print("%s: %s\n", (LONG)label, (LONG)text);
}

static void where(const char *label, const char *text) {
  put(text);
  put("\x9b" "6n");
  printInput(label);
}

/* Prints a digit for each cell: the highest pen in it. */
static void printCells(struct Window *window, int rows) {
  for (int row = 0; row < rows; row++) {
    char line[] = "          \n";
    for (int column = 0; column < 10; column++) {
      int highest = 0;
      for (int at = 0; at < 64; at++) {
        int pen = ReadPixel(window->rastPort, column * 8 + at % 8, row * 8 + at / 8);
        if (pen > highest) highest = pen;
      }
      line[column] = ".123"[highest];
    }
    PutStr(line);
  }
  PutStr("\n");
}

static void positions(void) {
  struct ConUnit *unit = console->io.unit;
  print("%ld x %ld cells of %ld x %ld\n", unit->xMax + 1, unit->yMax + 1, unit->xSize, unit->ySize);
  put("\x9b" "0 q"), printInput("bounds");
  where("text", "abc");
  where("new line", "\n");
  where("tab", "a\t");
  where("backspace", "\b\b");
  where("placed", "\x1b[4;15H");
  where("wrapped", "1234567");
  where("up and back", "\x9b" "2A\x9b" "D");
  put("\x9b" "3;"), where("in two writes", "4H");
  where("plain line feed", "\x9b" "20l\n\x9b" "20h");
  where("scrolled", "\n\n\n\n\n\n\n\n");
  where("form feed", "\f");
}

static void drawing(struct Window *window) {
  put("\x9b" "0 p\fab \x9b" "32mcd\x9b" "0;43m  \x9b" "0m\nefghij\nklm");
  printCells(window, 3);
  put("\x9b" "1;2H\x9b" "2P\x9b" "2;3H\x9b" "K\x9b" "3;1H\x9b" "2@");
  printCells(window, 3);
  put("\x9b" "1S\x9b" "2;1H\x9b" "L");
  printCells(window, 3);
}

static void keys(void) {
  writeEvent(IECLASS_RAWKEY, 0x20, LSHIFT, 0, 0);
  writeEvent(IECLASS_RAWKEY, 0x4c, 0, 0, 0);
  printInput("keys");
  UBYTE text[64];
  console->data = text, console->length = sizeof text;
  SendIO(console);
  print("a read waits: %ld\n", !CheckIO(console));
  AbortIO(console);
  print("aborted: %ld\n", (BYTE)WaitIO(console));
  put("\x9b" "1{");
  writeEvent(IECLASS_RAWKEY, 0x21, 0, 0, 0);
  command(console, CON_READ, text, 7);
  printBytes("raw event", text, console->actual);
}

LONG guiMain(void) {
  struct TextAttr topaz = {"topaz.font", 8};
  APTR font = (APTR)OpenFont(&topaz);
  struct Screen *screen = (APTR)OpenScreenTagList(0, TAGS(SA_Width, 320, SA_Height, 200, SA_Depth, 2, SA_Quiet, 1));
  struct Window *window = !screen ? 0 : (APTR)OpenWindowTagList(0, TAGS(WA_CustomScreen, (ULONG)screen, WA_Top, 20, WA_Width, 160, WA_Height, 48, WA_Borderless, 1, WA_Activate, 1));
  if (window && font) SetFont(window->rastPort, font);
  if (window && (console = openUnit("console.device", CONU_STANDARD, window))) {
    positions();
    drawing(window);
    keys();
    closeUnit(console);
  }
  if (window) CloseWindow(window);
  if (screen) CloseScreen(screen);
  if (font) CloseFont(font);
  return 0;
}
