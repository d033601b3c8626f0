/* Topaz's metrics, and text in a proportional font and a colour font that the program brings along. */
#include "drawing.h"

static struct RastPort port;

/* The glyphs are A, B with a descender, and the one for missing characters. */
static UWORD strike[] = {0x6E80, 0x9A80, 0xFE80, 0x9A80, 0x9E80, 0x0800, 0x0800};
static UWORD stripes[] = {0xFF80, 0, 0xFF80, 0, 0, 0, 0};
static UWORD locations[] = {0, 4, 4, 3, 8, 1};
static WORD spacing[] = {5, 4, 2}, kerning[] = {0, 1, -1};
#define TINY(style) {{{0, 0, 0, 0, "tiny.font"}}, 7, style, FPF_PROPORTIONAL | FPF_DESIGNED, 5, 4, 1, 0, 'A', 'B', strike, 2, locations, spacing, kerning}
static struct TextFont tiny = TINY(0);
static struct ColorTextFont colored = {TINY(FSF_COLORFONT), 0, 2, 255, 0, 3, 255, 0, 0, {strike, stripes}};

static void printExtent(const char *label, struct TextExtent *e) {
  print("%s: %ld by %ld, from %ld,%ld to %ld,%ld\n", (LONG)label, e->width, e->height, e->extent.minX, e->extent.minY, e->extent.maxX, e->extent.maxY);
}

static void topaz(int size) {
  struct TextAttr wanted = {"topaz.font", size, 0, 0}, got;
  struct TextFont *font = (APTR)OpenFont(&wanted);
  struct TextExtent extent;
  SetFont(&port, font);
  AskFont(&port, &got);
  print("%s %ld: %ld wide, baseline %ld, length %ld\n", (LONG)got.name, got.height, font->width, font->baseline, (WORD)TextLength(&port, "Amiga", 5));
  print("%ld fit\n", TextFit(&port, "Amiga", 5, &extent, 0, 1, 35, 20));
  printExtent("fitted", &extent);
  CloseFont(font);
}

static void draw(int x, int style, int mode) {
  struct TextExtent extent;
  print("style %ld", SetSoftStyle(&port, style, AskSoftStyle(&port)) & 7);
  SetDrMd(&port, mode);
  Move(&port, x, 4);
  Text(&port, "AB?A", 4);
  print(", pen at %ld", PEN_X(&port));
  TextExtent(&port, "AB?A", 4, &extent);
  printExtent("", &extent);
}

static void show(void) {
  printPixels(&port, 0, 0, 80, 8);
  SetRast(&port, 0);
}

LONG guiMain(void) {
  struct TextAttr wanted = {"tiny.font", 7, 0, 0};
  struct TextExtent extent;
  InitRastPort(&port);
  port.bitMap = (APTR)AllocBitMap(80, 8, 3, BMF_CLEAR, 0);
  topaz(8);
  topaz(9);
  print("%s before AddFont\n", (LONG)(OpenFont(&wanted) ? "found" : "missing"));
  AddFont(&tiny);
  SetFont(&port, OpenFont(&wanted));
  FontExtent(&tiny, &extent);
  printExtent("font", &extent);
  SetAPen(&port, 1);
  SetBPen(&port, 2);
  draw(0, 0, JAM1);
  draw(20, 0, JAM2);
  draw(40, 0, JAM2 | INVERSVID);
  TEXT_SPACING(&port) = 1;
  draw(60, 0, JAM1);
  TEXT_SPACING(&port) = 0;
  show();
  draw(0, FSF_BOLD, JAM1);
  draw(20, FSF_ITALIC, JAM1);
  draw(40, FSF_UNDERLINED, JAM1);
  SetDrMd(&port, JAM2);
  Move(&port, 70, 4);
  ClearEOL(&port);
  show();
  SetFont(&port, &colored);
  draw(0, 0, JAM1);
  show();
  CloseFont(&tiny);
  RemFont(&tiny);
  print("%s after RemFont\n", (LONG)(OpenFont(&wanted) ? "found" : "missing"));
  FreeBitMap(port.bitMap);
  return 0;
}
