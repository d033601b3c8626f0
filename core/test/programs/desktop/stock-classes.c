/* The gadget classes that a stock system has on disk. It prints each value that is not the expected one. */
#include "gadgets.h"

enum { WHEEL_Hue = 0x84000001, WHEEL_Saturation, WHEEL_Brightness, WHEEL_HSB, WHEEL_Red, WHEEL_Green, WHEEL_Blue, WHEEL_RGB, WHEEL_GradientSlider = 0x8400000D };
enum { GRAD_MaxVal = 0x85000001, GRAD_CurVal, GRAD_SkipVal, GRAD_KnobPixels, GRAD_PenArray, LORIENT_VERT = 2 };
enum { TDECK_Mode = 0x85000001, TDECK_Paused, TDECK_Tape, TDECK_Frames = 0x8500000B, TDECK_CurrentFrame, BUT_PLAY = 1, BUT_STOP = 3 };
#define FULL 0xFFFFFFFF
#define ConvertHSBToRGB(a, b) CALL(bases[0], 30, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define ConvertRGBToHSB(a, b) CALL(bases[0], 36, .a0 = (ULONG)(a), .a1 = (ULONG)(b))

static APTR bases[3];
static LONG wrong;

#define CHECK(value, expected) check(__LINE__, value, expected)
static void check(int line, ULONG value, ULONG expected) {
  if (value != expected) wrong++, print("line %ld: %lx\n", line, value);
}

static void drag(int x, int y, int toX, int toY) {
  pressAt(x, y);
  pointAt(toX, toY);
  release();
}

/* The autodoc puts green at $55555555 and blue at $AAAAAAAA. */
static void conversions(void) {
  ULONG to[3];
  ConvertHSBToRGB(((ULONG[]){0x55555555, FULL, 0x80000000}), to);
  CHECK(to[0], 0), CHECK(to[1], 0x80000000), CHECK(to[2], 0);
  ConvertRGBToHSB(((ULONG[]){0, 0, FULL}), to);
  CHECK(to[0], 0xAAAAAAAA), CHECK(to[1], FULL), CHECK(to[2], FULL);
}

static void wheelAndSlider(void) {
  static UWORD pens[] = {2, 3, 1, 0xFFFF};
  APTR slider = newObject("gradientslider.gadget", GA_Left, 150, GA_Top, 10, GA_Width, 20, GA_Height, 109, PGA_Freedom, LORIENT_VERT, GRAD_PenArray, (ULONG)pens);
  APTR wheel = newObject("colorwheel.gadget", GA_Left, 10, GA_Top, 10, GA_Width, 109, GA_Height, 107, GA_Previous, (ULONG)slider,
      WHEEL_GradientSlider, (ULONG)slider, WHEEL_Red, 0, WHEEL_Green, 0, WHEEL_Blue, 0x80008000, ICA_TARGET, FULL);
  struct Window *window = openStage(slider, IDCMP_IDCMPUPDATE);
  CHECK(attribute(wheel, WHEEL_Hue), 0xAAAAAAAA);
  CHECK(attribute(slider, GRAD_CurVal), 0x7FFF);
  CHECK(ReadPixel(window->rastPort, 160, 13), 2), CHECK(ReadPixel(window->rastPort, 160, 115), 1);

  clickAt(160, 110);
  CHECK(attribute(slider, GRAD_CurVal), 0x7FFF + 0x1111);
  drag(160, 71, 160, 0);
  drag(64, 63, 64, 0);
  ULONG color[3];
  GetAttr(WHEEL_RGB, wheel, color);
  CHECK(color[0], FULL), CHECK(color[1], 0), CHECK(color[2], 0);
  APTR update = (APTR)GetMsg(window->userPort);
  CHECK(update != 0, 1);
  ReplyMsg(update);
  SetGadgetAttrsA(wheel, window, TAGS(WHEEL_Brightness, 0));
  CHECK(attribute(slider, GRAD_CurVal), 0xFFFF);
  closeStage(window);
  DisposeObject(wheel);
  DisposeObject(slider);
}

static void tapeDeck(void) {
  APTR deck = newObject("tapedeck.gadget", GA_Width, 200, GA_Height, 15, TDECK_Frames, 10);
  struct Window *window = openStage(deck, 0);
  CHECK(attribute(deck, TDECK_Mode), BUT_STOP);
  drag(130, 7, 300, 7);
  CHECK(attribute(deck, TDECK_CurrentFrame), 9);
  SetGadgetAttrsA(deck, window, TAGS(TDECK_Tape, 1));
  clickAt(60, 7);
  clickAt(180, 7);
  CHECK(attribute(deck, TDECK_Mode), BUT_PLAY), CHECK(attribute(deck, TDECK_Paused), 1);
  closeStage(window);
  DisposeObject(deck);
}

LONG guiMain(void) {
  CHECK(NewObjectA(0, "colorwheel.gadget", 0), 0);
  bases[0] = (APTR)OpenLibrary("gadgets/colorwheel.gadget", 39);
  bases[1] = (APTR)OpenLibrary("gadgets/gradientslider.gadget", 39);
  bases[2] = (APTR)OpenLibrary("gadgets/tapedeck.gadget", 39);
  conversions();
  wheelAndSlider();
  tapeDeck();
  for (int i = 0; i < 3; i++) CloseLibrary(bases[i]);
  return wrong;
}
