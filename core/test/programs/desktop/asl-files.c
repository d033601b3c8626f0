/* Opens the file requester in each of its modes. The user's part is in asl-files.events. */
#include "stock.h"

enum { Title = ASL_TAG(1), Window, Left, Top, Width, Height, HookFunc, File, Drawer, Pattern, Positive = ASL_TAG(18), Negative, Flags1,
       SleepWindow = ASL_TAG(43), DoSaveMode, DoMultiSelect, DoPatterns, DrawersOnly, FilterFunc = ASL_TAG(49),
       RejectIcons = ASL_TAG(60), IntuiMsgFunc = ASL_TAG(70) };
enum { FRF_FILTERFUNC = 1 << 7, AP_FILENAME = 28 };

static struct FileRequester *requester;

LONG isNotSecret(APTR hook, APTR object, const char *anchor) { return object == requester && anchor[AP_FILENAME] != 's'; }
HOOK(filterEntry, isNotSecret);
static LONG rejectsAllButAlpha(ULONG mask, const char *anchor, APTR object) { return mask != FRF_FILTERFUNC || anchor[AP_FILENAME] != 'a'; }
LONG sawMessage(APTR hook, APTR object, struct IntuiMessage *message) {
  print("the parent got class %lx\n", message->class);
  return 0;
}
HOOK(messageEntry, sawMessage);

static void show(const char *what, LONG answer) {
  print("%s: %ld, error %ld, [%s] [%s] [%s]\n", (LONG)what, answer, IoErr(), (LONG)requester->drawer, (LONG)requester->file, (LONG)requester->pattern);
  for (int i = 0; i < requester->count; i++) {
    char path[60];
    NameFromLock(requester->args[i].lock, path, sizeof path);
    print("  %s in %s\n", (LONG)requester->args[i].name, (LONG)path);
  }
}

/* Each use of this has a new requester. */
static void ask(const char *title, ULONG *tags) {
  requester = (APTR)AllocAslRequest(ASL_FileRequest, TAGS(Title, (ULONG)title, Drawer, (ULONG) "RAM:docs"));
  if (requester) show(title, AslRequest(requester, tags));
  FreeAslRequest(requester);
}

static void test(void) {
  static struct Hook filter = {{0}, filterEntry}, onMessage = {{0}, messageEntry};
  static const char *const names[] = {"RAM:docs/beta.txt", "RAM:docs/alpha.txt", "RAM:docs/alpha.info", "RAM:docs/secret.txt",
                                      "RAM:docs/gamma.c", "RAM:docs/old/inner.txt"};
  for (int i = 0; i < 2; i++) {
    LONG lock = CreateDir(i ? "RAM:docs/old" : "RAM:docs");
    if (!lock) return;
    UnLock(lock);
  }
  for (int i = 0; i < 6; i++) writeFile(names[i], "text", 4);

  ask("Browse", 0);
  ask("Keys", TAGS(RejectIcons, 1));
  ask("Typed", TAGS(File, (ULONG) "old name"));
  ask("Several", TAGS(DoMultiSelect, 1, DoPatterns, 1, FilterFunc, (ULONG)&filter));
  ask("All", TAGS(DoMultiSelect, 1, Pattern, (ULONG) "#?.TXT", FilterFunc, (ULONG)&filter));
  ask("Old hook", TAGS(DoMultiSelect, 1, Flags1, FRF_FILTERFUNC | 1 << 3, HookFunc, (ULONG)rejectsAllButAlpha));
  ask("Save", TAGS(DoSaveMode, 1, Positive, (ULONG) "Write"));
  ask("Drawers", TAGS(DrawersOnly, 1));
  ask("Escape", TAGS(File, (ULONG) "kept"));

  APTR parent = (APTR)OpenWindowTagList(0, TAGS(WA_Left, 400, WA_Width, 200, WA_Height, 60, WA_Title, (ULONG) "Parent", WA_CloseGadget, 1, WA_IDCMP, IDCMP_CLOSEWINDOW));
  if (!parent) return;
  ask("Shared", TAGS(Window, (ULONG)parent, IntuiMsgFunc, (ULONG)&onMessage));
  ask("Asleep", TAGS(Window, (ULONG)parent, SleepWindow, 1));
  print("requesters in the parent: %ld\n", ((struct Window *)parent)->requesterCount);
  CloseWindow(parent);

  if (!(requester = (APTR)AllocFileRequest())) return;
  show("RequestFile", RequestFile(requester));
  print("left at %ld, %ld, size %ld by %ld\n", requester->box[0], requester->box[1], requester->box[2], requester->box[3]);
  show("Left alone", AslRequest(requester, TAGS(Negative, (ULONG) "Nein")));
  FreeFileRequest(requester);
}

LONG guiMain(void) { return withLibrary(&AslBase, "asl.library", test); }
