/*
 * Takes one of each thing that graphics, layers, Intuition and GadTools hand out, checks each result, and gives all back.
 * With the argument "keep" it gives nothing back. With "tight" it runs again and again, each time with a little more memory.
 */
#include "gadtools.h"
#include "layers.h"

static struct NewMenu newMenus[] = {{NM_TITLE, "Project"}, {NM_ITEM, "Quit"}, {NM_END}};
static const UWORD pens[] = {0xFFFF};

static struct Things {
  APTR bitMap, raster, font, region, layerInfo, layer, colorMap, node, monitor, lock, drawInfo, buffer, bufferInfo, key, class, object, visualInfo, menus;
  struct Screen *screen;
  struct Window *window;
  struct Gadget *gadgets;
  LONG pen;
} held;

#define VIEW_PORT(screen) ((struct ViewPort *)((char *)(screen) + 44))
#define TAKE(field, call) if (!(held.field = (APTR)(call))) return 0

static int takeGraphics(void) {
  TAKE(bitMap, AllocBitMap(32, 8, 2, 1, 0)); /* leaks: bitmap */
  TAKE(raster, AllocRaster(32, 8)); /* leaks: raster */
  TAKE(font, OpenFont(&topaz)); /* leaks: font */
  TAKE(region, NewRegion()); /* leaks: region */
  if (!(WORD)OrRectRegion(held.region, &((struct Rectangle){0, 0, 9, 3}))) return 0;
  TAKE(layerInfo, NewLayerInfo()); /* leaks: layer info */
  TAKE(layer, CreateUpfrontLayer(held.layerInfo, held.bitMap, 0, 0, 9, 5, LAYERSMART, 0)); /* leaks: layer */
  TAKE(colorMap, GetColorMap(4)); /* leaks: colour map */
  TAKE(node, GfxNew(1)); /* leaks: graphics node */
  TAKE(monitor, OpenMonitor(0, 0x21000)); /* leaks: monitor */
  return 1;
}

static int takeIntuition(void) {
  TAKE(lock, LockPubScreen(0)); /* leaks: public screen lock */
  TAKE(drawInfo, GetScreenDrawInfo(held.lock)); /* leaks: DrawInfo */
  held.pen = ObtainBestPenA(VIEW_PORT(held.lock)->colorMap, 0, 0, 0, 0); /* leaks: pen */
  TAKE(screen, OpenScreenTagList(0, TAGS(SA_Width, 128, SA_Height, 40, SA_Pens, (ULONG)pens, SA_PubName, (ULONG)"Small"))); /* leaks: screen */
  TAKE(buffer, AllocScreenBuffer(held.screen, 0, 0)); /* leaks: screen buffer */
  TAKE(bufferInfo, AllocDBufInfo(VIEW_PORT(held.screen))); /* leaks: DBufInfo */
  if (!AllocRemember(&held.key, 40, 0)) return 0; /* leaks: Remember list */
  TAKE(class, MakeClass(0, "rootclass", 0, 0, 0)); /* leaks: class */
  TAKE(object, newObject("strgclass", STRINGA_MaxChars, 8)); /* leaks: object */
  TAKE(visualInfo, GetVisualInfoA(held.screen, 0)); /* leaks: visual info */
  TAKE(menus, CreateMenusA(newMenus, 0)); /* leaks: menu */
  struct NewGadget new = {4, 12, 60, 20, "_Go", &topaz, 1, 0, held.visualInfo};
  APTR last = (APTR)CreateContext(&held.gadgets); /* leaks: gadget list */
  last = (APTR)CreateGadgetA(STRING_KIND, last, &new, TAGS(GT_Underscore, '_'));
  if (!CreateGadgetA(LISTVIEW_KIND, last, &new, 0)) return 0;
  ULONG *tags = TAGS(WA_CustomScreen, (ULONG)held.screen, WA_Gadgets, (ULONG)held.gadgets, WA_IDCMP, IDCMP_CLOSEWINDOW,
                     WA_Flags, WFLG_GIMMEZEROZERO | WFLG_CLOSEGADGET | WFLG_SIZEGADGET | WFLG_DEPTHGADGET | WFLG_ACTIVATE);
  TAKE(window, OpenWindowTagList(0, tags)); /* leaks: window */
  return 1;
}

static int take(void) {
  for (ULONG i = 0; i < sizeof held; i++) ((char *)&held)[i] = 0;
  held.pen = -1;
  return takeGraphics() && takeIntuition();
}

static void giveBack(void) {
  if (held.window) CloseWindow(held.window);
  FreeGadgets(held.gadgets);
  FreeMenus(held.menus);
  FreeVisualInfo(held.visualInfo);
  DisposeObject(held.object);
  FreeClass(held.class);
  FreeRemember(&held.key, 1);
  FreeDBufInfo(held.bufferInfo);
  if (held.screen) FreeScreenBuffer(held.screen, held.buffer), CloseScreen(held.screen);
  if (held.lock) ReleasePen(VIEW_PORT(held.lock)->colorMap, held.pen), FreeScreenDrawInfo(held.lock, held.drawInfo), UnlockPubScreen(0, held.lock);
  if (held.monitor) CloseMonitor(held.monitor);
  if (held.node) GfxFree(held.node);
  FreeColorMap(held.colorMap);
  if (held.layer) DeleteLayer(held.layer);
  if (held.layerInfo) DisposeLayerInfo(held.layerInfo);
  if (held.region) DisposeRegion(held.region);
  if (held.font) CloseFont(held.font);
  if (held.raster) FreeRaster(held.raster, 32, 8);
  FreeBitMap(held.bitMap);
}

/* Each allocation inside the OS is the first to fail in some round, and every round must give back all that it took. */
static void runTight(void) {
  enum { ROOM = 30000, STEP = 96 };
  APTR room = (APTR)AllocMem(ROOM, MEMF_CHIP), hogs[64];
  int count = 0, rounds = 0, isComplete = 0;
  Delay(10);
  while (count < 64 && (hogs[count] = (APTR)AllocVec(AvailMem(MEMF_LARGEST) - 8, 0))) count++;
  FreeMem(room, ROOM);
  for (LONG size = ROOM - STEP; size > 0 && !isComplete; size -= STEP, rounds++) {
    APTR filler = (APTR)AllocMem(size, MEMF_CHIP);
    LONG before = AvailMem(0);
    Forbid();
    isComplete = take();
    giveBack();
    LONG lost = before - AvailMem(0);
    Permit();
    if (filler) FreeMem(filler, size);
    if (lost) print("%ld bytes were lost with %ld to spare\n", lost, ROOM - size);
  }
  while (count > 0) FreeVec(hogs[--count]);
  PutStr(isComplete && rounds > 50 ? "the last of many rounds had enough\n" : "the rounds did not cover the range\n");
}

LONG guiMain(void) {
  take();
  if (*arguments != 'k') giveBack();
  if (*arguments == 't') runTight();
  return 0;
}
