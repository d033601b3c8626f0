/* These break the rules that the other programs here leave out. */
#include "misuse.h"

struct Library *UtilityBase;
APTR original;
void forbidPatch(void);
__asm(".text\nforbidPatch: addq.l #1,%d1\nmove.l original,-(%sp)\nrts");

static void nothing(void) {}
static LONG stack[256];

static void tasks(void) {
  static struct Task task = {{.pri = 1}, .spLower = stack, .spUpper = stack + 256, .spReg = stack + 256};
  AddTask(&task, nothing, 0);
  RemTask(&task); /* expect: bad-argument */
  static struct Task unbounded = {{.pri = 1}, .spReg = stack + 256};
  AddTask(&unbounded, nothing, 0); /* expect: bad-argument */

  static struct Semaphore semaphore, member;
  static struct SemaphoreMessage bid;
  InitSemaphore(&semaphore);
  Procure(&semaphore, &bid); /* expect: bad-argument */
  Vacate(&semaphore, &bid);
  static struct List list;
  NewList(&list);
  InitSemaphore(&member);
  AddTail(&list, &member);
  ReleaseSemaphoreList(&list); /* expect: unbalanced-release */
}

static void kernel(void) {
  struct MsgPort *port = newPort();
  static struct Message message;
  port->node.name = "active";
  PutMsg(port, &message);
  AddPort(port); /* expect: bad-argument */
  GetMsg(port);
  DeleteMsgPort(port);

  struct Interrupt *handler = (APTR)AllocVec(sizeof *handler, MEMF_CLEAR);
  SetIntVector(16, 0); /* expect: bad-argument */
  APTR old = (APTR)SetIntVector(INTB_AUD0, handler);
  FreeVec(handler); /* expect: freed-in-use */
  SetIntVector(INTB_AUD0, old);

  original = (APTR)SetFunction(SysBase, -132, forbidPatch); /* expect: register-clobbered */
  Forbid();
  SetFunction(SysBase, -132, original);
  Permit();

  APTR code = (APTR)AllocVec(8, MEMF_CLEAR);
  original = (APTR)SetFunction(UtilityBase, -174, code);
  FreeVec(code); /* expect: freed-in-use */
  SetFunction(UtilityBase, -174, original);
}

static void utility(void) {
  static struct Hook hook;
  CallHookPkt(&hook, 0, 0); /* expect: bad-argument */
  APTR released = (APTR)AllocNamedObjectA("released", 0), listed = (APTR)AllocNamedObjectA("listed", 0);
  ReleaseNamedObject(released);
  ReleaseNamedObject(released); /* expect: unbalanced-release */
  FreeNamedObject(released);
  AddNamedObject(0, listed);
  FreeNamedObject(listed); /* expect: freed-in-use */
}

static void dos(void) {
  APTR entry = (APTR)MakeDosEntry("LISTED", DLT_LATE);
  AddDosEntry(entry);
  FreeDosEntry(entry); /* expect: bad-argument */
  Forbid();
  RemDosEntry(entry);
  Permit();
  FreeDosEntry(entry);

  struct MsgPort *port = newPort();
  APTR packet = (APTR)AllocDosObject(DOS_STDPKT, 0);
  SendPkt(packet, port, port);
  SendPkt(packet, port, port); /* expect: bad-argument */
  GetMsg(port);
  FreeDosObject(DOS_STDPKT, packet);
  DeleteMsgPort(port);

  LONG lock = Lock("RAM:", SHARED_LOCK), old = SetProgramDir(lock);
  UnLock(lock); /* expect: freed-in-use */
  SetProgramDir(old);
}

int main(void) {
  UtilityBase = (APTR)OpenLibrary("utility.library", 39);
  tasks();
  kernel();
  utility();
  dos();
  CloseLibrary(UtilityBase);
  return 0;
}
