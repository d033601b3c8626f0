/* Opens the font and the screen mode requester. The user's part is in asl-choices.events. */
#include "stock.h"

enum { Title = ASL_TAG(1), Screen = ASL_TAG(40) };
enum { FontName = ASL_TAG(10), FontSize, MaxHeight = ASL_TAG(17), DoFrontPen = ASL_TAG(44), DoBackPen, DoStyle, DoDrawMode, FontFilter = ASL_TAG(49) };
enum { DisplayID = ASL_TAG(100), DoWidth = ASL_TAG(109), DoHeight, DoDepth, DoOverscanType, DoAutoScroll, PropertyFlags, PropertyMask,
       MaxWidth = ASL_TAG(117), MinDepth = ASL_TAG(120), ModeFilter = ASL_TAG(122) };
enum { DIPF_IS_LACE = 1, DIPF_IS_HAM = 8, NTSC_MONITOR = 0x11000, PAL_HIRES = 0x29000, MONITOR_MASK = 0xffff1000 };

LONG isNine(APTR hook, APTR requester, struct TextAttr *font) { return font->height == 9; }
HOOK(fontEntry, isNine);
LONG isNtsc(APTR hook, APTR requester, ULONG id) { return (id & MONITOR_MASK) == NTSC_MONITOR; }
HOOK(modeEntry, isNtsc);

static void askFont(const char *title, ULONG *tags) {
  struct FontRequester *requester = (APTR)AllocAslRequest(ASL_FontRequest, TAGS(Title, (ULONG)title));
  if (!requester) return;
  LONG answer = AslRequest(requester, tags);
  print("%s: %ld, %s %ld, style %ld, pens %ld %ld, mode %ld\n", (LONG)title, answer, (LONG)requester->font.name, requester->font.height,
        requester->font.style, requester->frontPen, requester->backPen, requester->drawMode);
  FreeAslRequest(requester);
}

static void askMode(const char *title, ULONG *tags) {
  struct ScreenModeRequester *requester = (APTR)AllocAslRequest(ASL_ScreenModeRequest, TAGS(Title, (ULONG)title));
  if (!requester) return;
  LONG answer = AslRequest(requester, tags);
  print("%s: %ld, $%lx, %ld by %ld, depth %ld, overscan %ld, scrolls %ld\n", (LONG)title, answer, requester->id, requester->width,
        requester->height, requester->depth, requester->overscan, requester->autoScroll);
  FreeAslRequest(requester);
}

static void test(void) {
  static struct Hook fontFilter = {{0}, fontEntry}, modeFilter = {{0}, modeEntry};
  askFont("Everything", TAGS(DoFrontPen, 1, DoBackPen, 1, DoStyle, 1, DoDrawMode, 1));
  askFont("Too large", TAGS(MaxHeight, 40));
  askFont("Filtered", TAGS(FontName, (ULONG) "none.font", FontFilter, (ULONG)&fontFilter));
  askMode("Settings", TAGS(DisplayID, PAL_HIRES, DoWidth, 1, DoHeight, 1, DoDepth, 1, DoOverscanType, 1, DoAutoScroll, 1, MaxWidth, 1000));
  APTR screen = (APTR)OpenScreenTagList(0, TAGS(SA_Width, 320, SA_Height, 200, SA_Depth, 1));
  if (!screen) return;
  askMode("HAM", TAGS(Screen, (ULONG)screen, PropertyFlags, DIPF_IS_HAM, PropertyMask, DIPF_IS_HAM | DIPF_IS_LACE, MinDepth, 6, ModeFilter, (ULONG)&modeFilter));
  print("closed: %ld\n", CloseScreen(screen));
}

LONG guiMain(void) { return withLibrary(&AslBase, "asl.library", test); }
