/* Writes a font of one letter, and opens it by name, by path and at twice its size. */
#include "stock.h"

#define AT(field) __builtin_offsetof(struct Hunk, field)

struct Hunk {
  ULONG code; struct Node node; UWORD id, revision; LONG segment; char name[32];
  struct Font font; UWORD strike[4]; ULONG locations[2]; WORD pad;
};

static const struct { ULONG header[8]; struct Hunk hunk; ULONG relocations[7]; } fontFile = {
  {0x3f3, 0, 1, 0, 0, sizeof(struct Hunk) / 4, 0x3e9, sizeof(struct Hunk) / 4},
  {0x70ff4e75, {0}, 0xf80, 0, 0, "", {{{0}}, 4, 0, 0x42, 4, 2, 1, 0, 'L', 'L', (APTR)AT(strike), 2, (APTR)AT(locations)},
   {0x8f00, 0x8f00, 0xef00, 0}, {4, 0x40004}},
  {0x3ec, 2, 0, AT(font.data), AT(font.locations), 0, 0x3f2}};
static const struct { UWORD id, count; char path[256]; UWORD height; UBYTE style, flags; } contents = {0xf00, 1, "tiny/4", 4, 0, 0x42};

static void show(const char *name, int height, int flags) {
  struct Font *font = (APTR)OpenDiskFont(&((struct TextAttr){name, height, 0, flags}));
  if (!font) { print("%s %ld: none\n", (LONG)name, height); return; }
  print("%s %ld: %ld by %ld, designed %ld\n", (LONG)name, height, font->width, font->height, (font->flags & 0x40) != 0);
  struct RastPort port;
  InitRastPort(&port);
  port.bitMap = (APTR)AllocBitMap(16, 8, 1, 1, 0);
  SetFont(&port, font);
  SetAPen(&port, 1);
  Move(&port, 0, font->baseline);
  Text(&port, "L", 1);
  printPixels(&port, 0, 0, font->width, font->height);
  FreeBitMap(port.bitMap);
  CloseFont(font);
}

static void test(void) {
  UnLock(CreateDir("RAM:Fonts"));
  UnLock(CreateDir("RAM:Fonts/tiny"));
  writeFile("RAM:Fonts/tiny/4", &fontFile, sizeof fontFile);
  writeFile("RAM:Fonts/tiny.font", &contents, sizeof contents);
  show("RAM:Fonts/tiny.font", 4, 0);
  AssignLock("FONTS", Lock("RAM:Fonts", SHARED_LOCK));
  show("tiny.font", 8, 0x40);
  show("tiny.font", 8, 0);
  show("absent.font", 8, 0);

  WORD small[1];
  LONG size = 2 + AvailFonts(small, 2, 2);
  UWORD *list = (APTR)AllocVec(size, 0);
  LONG shortage = AvailFonts(list, size, 2);
  struct TextAttr *first = (APTR)(list + 2);
  print("short by %ld; %ld on disk: %s %ld\n", shortage, list[0], (LONG)first->name, first->height);
  FreeVec(list);

  LONG drawer = Lock("FONTS:", SHARED_LOCK);
  typeof(&contents) made = (APTR)NewFontContents(drawer, "tiny.font");
  if (made) print("contents: %ld, %s %ld\n", made->count, (LONG)made->path, made->height), DisposeFontContents(made);
  UnLock(drawer);

  struct Font *font = (APTR)OpenDiskFont(&((struct TextAttr){"tiny.font", 4}));
  LONG header = NewScaledDiskFont(font, &((struct TextAttr){"tiny.font", 12}));
  if (header) {
    struct Hunk *scaled = (APTR)(header - AT(node));
    print("scaled: %ld by %ld\n", scaled->font.width, scaled->font.height);
    UnLoadSeg(scaled->segment);
  }
  CloseFont(font);
}

LONG guiMain(void) { return withLibrary(&DiskfontBase, "diskfont.library", test); }
