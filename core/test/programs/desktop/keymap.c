/* The US key map, through keymap.library and console.device. */
#include "input.h"

static void show(const char *label, int code, int qualifier, int previous) {
  struct InputEvent event = {0, IECLASS_RAWKEY, 0, code, qualifier, previous};
  UBYTE text[4];
  printBytes(label, text, MapRawKey(&event, text, sizeof text, 0));
}

static int comesBack(UBYTE character) {
  UBYTE pairs[6], text[4];
  LONG count = MapANSI(&character, 1, pairs, 3, 0);
  if (count < 1) return 0;
  UBYTE *key = pairs + 2 * count - 2;
  struct InputEvent event = {0, IECLASS_RAWKEY, 0, key[0], key[1]};
  if (count > 1) event.x = key[-2] << 8 | key[-1];
  if (count > 2) event.y = key[-4] << 8 | key[-3];
  return MapRawKey(&event, text, sizeof text, 0) == 1 && text[0] == character;
}

int main(void) {
  KeymapBase = (APTR)OpenLibrary("keymap.library", 37);
  struct IOStdReq *console = openUnit("console.device", CONU_LIBRARY, 0);
  if (!KeymapBase || !console) return 20;
  show("a", 0x20, 0, 0);
  show("a released", 0x20 | IECODE_UP, 0, 0);
  show("shift a", 0x20, RSHIFT, 0);
  show("caps a", 0x20, CAPSLOCK, 0);
  show("caps 1", 0x01, CAPSLOCK, 0);
  show("shift 1", 0x01, LSHIFT, 0);
  show("ctrl a", 0x20, CONTROL, 0);
  show("ctrl c", 0x33, CONTROL, 0);
  show("ctrl backslash", 0x0d, CONTROL, 0);
  show("alt s", 0x21, LALT, 0);
  show("alt f", 0x23, LALT, 0);
  show("alt f, e", 0x12, 0, 0x23 << 8 | LALT);
  show("alt k, shift u", 0x16, LSHIFT, 0x27 << 8 | LALT);
  show("alt j, n", 0x36, 0, 0x26 << 8 | LALT);
  show("alt g, x", 0x32, 0, 0x24 << 8 | LALT);
  show("return", 0x44, 0, 0);
  show("return repeated", 0x44, REPEAT, 0);
  show("shift tab", 0x42, LSHIFT, 0);
  show("up", 0x4c, 0, 0);
  show("shift left", 0x4f, LSHIFT, 0);
  show("f1", 0x50, 0, 0);
  show("shift f10", 0x59, LSHIFT, 0);
  show("help", 0x5f, 0, 0);
  show("pad 7", 0x3d, NUMERICPAD, 0);
  show("shift key", 0x60, LSHIFT, 0);

  UBYTE buffer[8];
  struct InputEvent help = {0, IECLASS_RAWKEY, 0, 0x5f};
  printBytes("help in two bytes", buffer, MapRawKey(&help, buffer, 2, 0));
  printBytes("console", buffer, RawKeyConvert(console->io.device, &help, buffer, 8, AskKeyMapDefault()));
  printBytes("keys for Hi", buffer, 2 * MapANSI("Hi", 2, buffer, 4, 0));
  print("no room: %ld\n", MapANSI("Hi", 2, buffer, 1, 0));
  int lost = 0;
  for (int character = 0; character < 256; character++) lost += !comesBack(character);
  print("characters that do not come back: %ld\n", lost);
  struct { struct Node node; struct List maps; } *resource = (APTR)OpenResource("keymap.resource");
  print("usa is listed: %ld\n", resource && FindName(&resource->maps, "usa"));
  closeUnit(console);
  CloseLibrary(KeymapBase);
  return 0;
}
