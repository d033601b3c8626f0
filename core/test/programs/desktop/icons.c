/* Writes an icon, reads it back, and works with its texts. */
#include "stock.h"

static const char *orNone(LONG text) { return text ? (const char *)text : "(none)"; }

static void texts(const char **types) {
  static const char *names[] = {"FILETYPE", "filetype", "TEMPDIR", "FILE", "text", "QUIET"};
  for (int i = 0; i < 6; i++) print("%s: [%s]\n", (LONG)names[i], (LONG)orNone(FindToolType(types, names[i])));
  static const char *values[] = {"a", "B", "c", "d", "a|b"};
  for (int i = 0; i < 5; i++) print("%s in a|b|c: %ld\n", (LONG)values[i], (WORD)MatchToolValue("a|b|c", values[i]) != 0);
  static const char *files[] = {"foo", "copy_of_foo", "copy_199_of_foo", "copy foo", "copy_0_of_foo", "012345678901234567890123456789"};
  char name[31];
  for (int i = 0; i < 6; i++) print("%s\n", BumpRevision(name, files[i]));
}

LONG guiMain(void) {
  static const char *types[] = {"FILETYPE=text", "TEMPDIR=:t", "QUIET", 0};
  struct DiskObject *icon = (APTR)GetDefDiskObject(WBPROJECT);
  struct DiskObject original = *icon;
  icon->toolTypes = types;
  icon->defaultTool = "C:More";
  icon->stackSize = 12345;
  icon->x = 7;
  print("put: %ld\n", (WORD)PutDiskObject("RAM:note", icon) != 0);
  *icon = original;

  struct DiskObject *copy = (APTR)GetDiskObject("RAM:note");
  struct Image *before = icon->gadget.render, *after = copy->gadget.render;
  print("type %ld, tool %s, stack %ld, x %ld\n", copy->type, (LONG)copy->defaultTool, copy->stackSize, copy->x);
  print("same image: %ld\n", before->width == after->width && *(LONG *)before->data == *(LONG *)after->data);
  print("in chip memory: %ld\n", (TypeOfMem(after->data) & MEMF_CHIP) != 0);
  texts(copy->toolTypes);
  FreeDiskObject(copy);
  FreeDiskObject(icon);

  print("deleted: %ld\n", (WORD)DeleteDiskObject("RAM:note") != 0);
  LONG missing = GetDiskObject("RAM:note");
  print("missing: %ld, error %ld\n", missing, IoErr());
  UnLock(CreateDir("RAM:drawer"));
  icon = (APTR)GetDiskObjectNew("RAM:drawer");
  print("a drawer: type %ld, window %ld\n", icon->type, icon->drawer != 0);
  FreeDiskObject(icon);

  struct { WORD free; struct List lists; } list = {0};
  NewList(&list.lists);
  for (int i = 0; i < 25; i++) AddFreeList(&list, AllocMem(40, 0), 40);
  FreeFreeList(&list);
  return 0;
}
