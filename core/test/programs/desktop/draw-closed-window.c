/* Drawing through a closed window's RastPort is one finding for each call, and changes no pixel. */
#include "drawing.h"

LONG guiMain(void) {
  struct Screen *screen = (APTR)OpenScreenTagList(0, TAGS(SA_Width, 320, SA_Height, 200, SA_Depth, 2, SA_ShowTitle, 0, SA_Quiet, 1));
  struct Window *window = (APTR)OpenWindowTagList(0, TAGS(WA_CustomScreen, (ULONG)screen, WA_Top, 50, WA_Width, 100, WA_Height, 50, WA_Borderless, 1));
  struct RastPort *port = window->rastPort, copy;
  SetAPen(port, 3);
  CopyMem(port, &copy, sizeof copy);
  RectFill(port, 0, 0, 20, 20);
  if (ReadPixel(&screen->rastPort, 5, 55) != 3) return 20;
  CloseWindow(window);
  RectFill(port, 0, 0, 20, 20); /* expect: use-after-free count=1 */
  RectFill(&copy, 0, 0, 20, 20); /* expect: use-after-free count=1 */
  RectFill(window->rastPort, 0, 0, 20, 20); /* expect: use-after-free */
  DrawImage(port, &((struct Image){0, 0, 20, 20, 0, 0, 0, 3}), 0, 0); /* expect: use-after-free count=1 */
  if (ReadPixel(&screen->rastPort, 5, 55) == 0) CloseScreen(screen);
  return 0;
}
