/* Gives back everything that stock-leaks.c keeps. */
#include "stock-handles.h"

static void test(struct MsgPort *port) {
  APTR icon = (APTR)GetDefDiskObject(WBTOOL);
  print("removed: %ld\n", RemoveAppIcon(AddAppIconA(1, 2, "Drop", port, 0, icon)));
  print("removed: %ld\n", RemoveAppMenuItem(AddAppMenuItemA(1, 2, "Show", port, 0)));
  FreeDiskObject(icon);
  CloseLocale(OpenLocale(0));
  CloseCatalog(openEmptyCatalog());
  FreeIFF(AllocIFF());
  FreeLocalItem(AllocLocalItem(1, 2, 3, 4));
  CloseClipboard(OpenClipboard(0));
  CloseFont(OpenDiskFont(&((struct TextAttr){"topaz.font", 16})));

  struct RexxMsg *message = (APTR)CreateRexxMsg(port, 0, 0);
  message->args[0] = "word";
  message->args[1] = (APTR)-42;
  FillRexxMsg(message, 2, 2);
  print("%s %s, length %ld\n", (LONG)message->args[0], (LONG)message->args[1], LengthArgstring(message->args[1]));
  print("from ARexx: %ld %ld\n", IsRexxMsg(message), IsRexxMsg(port));
  ClearRexxMsg(message, 16);
  DeleteRexxMsg(message);
  DeleteArgstring(CreateArgstring("a\0b", 3));
  LockRexxBase(0);
  UnlockRexxBase(0);

  struct FileRequester *requester = (APTR)AllocAslRequest(ASL_FileRequest, TAGS(ASL_TAG(1), (ULONG) "Open", ASL_TAG(8), (ULONG) "name"));
  LONG answer = AslRequest(requester, TAGS(ASL_TAG(9), (ULONG) "RAM:"));
  print("answer %ld, error %ld: %s %s\n", answer, IoErr(), (LONG)requester->drawer, (LONG)requester->file);
  FreeAslRequest(requester);

  LONG object = NewDTObjectA("LOCALE:Catalogs/dansk/t.catalog", 0), error = IoErr();
  print("object %ld, error %ld\n", object, error);
  object = NewDTObjectA("RAM:absent", 0), error = IoErr();
  print("object %ld, error %ld\n", object, error);
  print("no object: %ld %ld\n", GetDTAttrsA(object, 0), RemoveDTObject(0, object));
  static ULONG newGuide[13];
  LONG guide = OpenAmigaGuideAsyncA(newGuide, 0);
  Wait(AmigaGuideSignal(guide));
  struct { struct Message message; LONG type, data[3], result, reason; } *status = (APTR)GetAmigaGuideMsg(guide);
  print("guide message %ld, reason %ld, another %ld\n", status->type, status->reason, GetAmigaGuideMsg(guide));
  CloseAmigaGuide(guide);
  APTR window = (APTR)OpenWindowTagList(0, TAGS(WA_Width, 100, WA_Height, 50));
  print("removed: %ld\n", RemoveAppWindow(AddAppWindowA(1, 2, window, port, 0)));
  CloseWindow(window);
  LONG ram = Lock("RAM:", -2);
  print("information: %ld %ld\n", WBInfo(ram, "T", 0), WBInfo(ram, "absent", 0));
  UnLock(ram);
  struct Library *version = (APTR)OpenLibrary("version.library", 0);
  print("Workbench %ld.%ld\n", version->version, version->revision);
  CloseLibrary(version);
  DeleteMsgPort(port);
}
