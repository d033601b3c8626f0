/* Sprites are shared out among programs, and one that is kept is a leak. */
#include "gui.h"

#define GetSprite(a, b) (WORD)CALL(GfxBase, 408, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define FreeSprite(a) CALL(GfxBase, 414, .d0 = (ULONG)(a))
#define MoveSprite(a, b, c, d) CALL(GfxBase, 426, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (ULONG)(c), .d1 = (ULONG)(d))

static struct SimpleSprite { APTR data; UWORD height, x, y; WORD number; } first, second;

LONG guiMain(void) {
  print("sprite 3: %ld\n", GetSprite(&first, 3));
  print("again: %ld\n", GetSprite(&second, 3));
  FreeSprite(3);
  print("once it is free: %ld\n", GetSprite(&second, 3)); /* expect: resource-leak */
  LONG any = GetSprite(&first, -1);
  print("any is not the pointer's, nor 3: %ld\n", any > 0 && any != 3 && any == first.number);
  MoveSprite(0, &first, 30, 40);
  print("at %ld %ld\n", first.x, first.y);
  FreeSprite(any);
  return 0;
}
