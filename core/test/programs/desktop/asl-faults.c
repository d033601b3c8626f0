/* Misuses what a file requester returns. asl-files.c is the correct twin. */
#include "stock.h"

static struct FileRequester *choose(struct FileRequester *requester) {
  AslRequest(requester, TAGS(ASL_TAG(9), (ULONG) "RAM:", ASL_TAG(8), (ULONG) "name", ASL_TAG(45), 1));
  return requester;
}

static void test(void) {
  struct FileRequester *requester = choose((APTR)AllocFileRequest());
  const char *name = requester->args[0].name, *file = requester->file;
  choose(requester);
  if (*name) PutStr(""); /* expect: use-after-free */
  FreeFileRequest(requester);
  if (*file) PutStr(""); /* expect: use-after-free */

  /* The lock of its arguments is a part of the requester. */
  choose((APTR)AllocFileRequest()); /* expect: resource-leak */
}

LONG guiMain(void) { return withLibrary(&AslBase, "asl.library", test); }
