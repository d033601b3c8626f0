/* Each of these calls breaks a rule without harm, and gives a note. */
#include "misuse.h"

struct Library *UtilityBase;

int main(void) {
  FindPort("absent");
  AllocMem(8, MEMF_CHIP | MEMF_FAST);
  CreatePool(0, 16, 32);
  AllocSignal(40);
  UnLock(Lock("RAM:", 0));
  NextDosEntry(1, LDF_ALL);
  LockDosList(LDF_ALL);
  UnLockDosList(LDF_ALL);
  CloseLibrary(DOSBase);
  IoErr();
  OpenLibrary("dos.library", 36);
  UtilityBase = (APTR)OpenLibrary("utility.library", 36);
  ToUpper('a');
  GetUniqueID();
  ToLower('A');
  CloseLibrary(UtilityBase);
  return 0;
}
