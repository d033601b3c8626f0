/* The largest sizes and the longest texts are drawn as far as they show. A chain without a plausible end stops the run. */
#include "gadtools.h"

enum { LONGEST = 40000, CHAIN = 1001 };

static char text[LONGEST + 1];
static struct IntuiText chain[CHAIN];

LONG guiMain(void) {
  for (int i = 0; i < LONGEST; i++) text[i] = 'A';
  if (OpenScreenTagList(0, TAGS(SA_Width, 32767, SA_Height, 32767, SA_Depth, 8))) return 20;
  APTR screen = (APTR)OpenScreenTagList(0, TAGS(SA_Width, 32000, SA_Height, 40, SA_Title, (ULONG)text));
  struct NewGadget new = {-20000, -20000, 32767, 32767, text, &topaz, 1, 0, (APTR)GetVisualInfoA(screen, 0)};
  const char *labels[] = {text, text, 0};
  struct Gadget *gadgets, *last = (APTR)CreateContext(&gadgets);
  for (int kind = BUTTON_KIND; kind <= SCROLLER_KIND; kind++)
    last = (APTR)CreateGadgetA(kind, last, &new, TAGS(GTCY_Labels, (ULONG)labels, GTMX_Labels, (ULONG)labels, GTSC_Arrows, 16000, GTPA_Depth, 8));
  struct Window *window = (APTR)OpenWindowTagList(0, TAGS(WA_CustomScreen, (ULONG)screen, WA_Title, (ULONG)text, WA_Gadgets, (ULONG)gadgets));
  for (int i = 1; i < CHAIN; i++) chain[i - 1].next = &chain[i];
  PrintIText(window->rastPort, chain, 0, 0); /* expect: crash */
  return 0;
}
