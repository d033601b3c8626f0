/* Opens each kind of ASL requester in turn, three times over, and prints what each round has kept. */
#include "stock.h"

static void test(void) {
  writeFile("RAM:notes", "text", 4);
  for (int round = 0; round < 3; round++) {
    LONG before = AvailMem(0);
    for (int kind = ASL_FileRequest; kind <= ASL_ScreenModeRequest; kind++) {
      APTR requester = (APTR)AllocAslRequest(kind, TAGS(ASL_TAG(9), (ULONG) "RAM:", ASL_TAG(45), 1, ASL_TAG(46), 1));
      if (requester) AslRequest(requester, TAGS(ASL_TAG(109), 1, ASL_TAG(111), 1, ASL_TAG(112), 1));
      FreeAslRequest(requester);
    }
    print("kept %ld\n", before - AvailMem(0));
  }
}

LONG guiMain(void) { return withLibrary(&AslBase, "asl.library", test); }
