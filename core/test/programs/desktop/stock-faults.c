/* Breaks the rules of the libraries that stock-handles.c uses properly. */
#include "stock-handles.h"

static void test(struct MsgPort *port) {
  static struct DiskObject own;
  FreeDiskObject(&own); /* expect: bad-argument */
  struct DiskObject *icon = (APTR)GetDefDiskObject(WBTOOL);
  const char **types = icon->toolTypes;
  FreeDiskObject(icon);
  FindToolType(types, "NAME"); /* expect: use-after-free */
  FreeDiskObject(icon); /* expect: double-free */

  APTR locale = (APTR)OpenLocale(0), catalog = openEmptyCatalog();
  CloseCatalog(locale); /* expect: bad-argument */
  CloseLocale(locale);
  CloseCatalog(catalog);
  GetLocaleStr(locale, 1); /* expect: use-after-free */
  GetCatalogStr(catalog, 1, "own"); /* expect: use-after-free */

  struct IFFHandle *iff = (APTR)AllocIFF();
  ParseIFF(iff, IFFPARSE_SCAN); /* expect: bad-argument */
  FreeIFF(iff);
  iff = (APTR)AllocIFF();
  InitIFFasDOS(iff);
  OpenIFF(iff, IFFF_READ);
  FreeIFF(iff); /* expect: bad-argument */

  APTR message = (APTR)CreateRexxMsg(port, 0, 0);
  ClearRexxMsg(message, 17); /* expect: bad-argument */
  DeleteRexxMsg(message);
  APTR requester = (APTR)AllocFileRequest();
  FreeFileRequest(requester);
  FreeFileRequest(requester); /* expect: double-free */

  static ULONG object;
  GetDTAttrsA(&object, 0); /* expect: bad-argument */

  icon = (APTR)GetDefDiskObject(WBTOOL);
  APTR appIcon = (APTR)AddAppIconA(1, 2, "Drop", port, 0, icon);
  FreeDiskObject(icon); /* expect: freed-in-use */
  DeleteMsgPort(port); /* expect: freed-in-use */
  RemoveAppIcon(appIcon);
}
