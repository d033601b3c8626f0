/* Opens the libraries that stock-handles.c, stock-leaks.c and stock-faults.c use. */
#include "stock.h"

static void test(struct MsgPort *port);

LONG guiMain(void) {
  static APTR *const bases[] = {&LocaleBase, &IFFParseBase, &DiskfontBase, &RexxSysBase, &WorkbenchBase, &AslBase, &DataTypesBase, &AmigaGuideBase};
  static const char *const names[] = {"locale.library", "iffparse.library", "diskfont.library", "rexxsyslib.library",
                                      "workbench.library", "asl.library", "datatypes.library", "amigaguide.library"};
  for (int i = 0; i < 8; i++)
    if (!(*bases[i] = (APTR)OpenLibrary(names[i], 36))) return 20;
  struct MsgPort *port = (APTR)CreateMsgPort();
  test(port);
  for (int i = 0; i < 8; i++) CloseLibrary(*bases[i]);
  return 0;
}

static inline APTR openEmptyCatalog(void) {
  UnLock(CreateDir("LOCALE:Catalogs"));
  UnLock(CreateDir("LOCALE:Catalogs/dansk"));
  writeFile("LOCALE:Catalogs/dansk/t.catalog", "FORM\0\0\0\x0c" "CTLGSTRS\0\0\0\0", 20);
  return (APTR)OpenCatalogA(0, "t.catalog", TAGS(OC_Language, (ULONG) "dansk"));
}
