/* These are the correct twins of the other programs here, and idioms that only look wrong. */
#include "misuse.h"

struct Library *TimerBase, *UtilityBase;
static struct Task *parent;
static struct MsgPort *port;
static struct Message message;
static LONG room[8] __attribute__((aligned(4)));

void usesScratch(void), keepsD2(void);
__asm(".text\nusesScratch: moveq #1,%d1\nsub.l %a0,%a0\nsub.l %a1,%a1\nsub.l %a5,%a5\nsub.l %a6,%a6\nmoveq #0,%d0\nrts\n"
      "keepsD2: move.l %d2,-(%sp)\nmoveq #9,%d2\nmove.l (%sp)+,%d2\nrts");

static void nulls(void) {
  CloseLibrary(0);
  DeleteMsgPort(0);
  DeleteIORequest(0);
  FreeVec(0);
  FreeSignal(-1);
  UnLock(0);
  Close(0);
  CopyMem(0, 0, 0);
  Write(Output(), 0, 0);
  static struct IORequest cleared;
  CloseDevice(&cleared);
  CopyMem(room + 1, room, 16);
  CopyMemQuick(room, room + 4, 16);
}

static void lists(void) {
  static struct List first, second;
  static struct Node nodes[3];
  NewList(&first);
  for (int i = 0; i < 3; i++) AddTail(&first, &nodes[i]);
  NewList(&first);
  AddTail(&first, &nodes[1]);
  Insert(0, &nodes[2], &nodes[1]);
  NewList(&second);
  AddTail(&second, &nodes[1]);
  /* Remove needs no base. */
  WITH_DOS_BASE(252, &nodes[1]);
}

static void opens(void) {
  for (int round = 0; round < 2; round++) {
    UtilityBase = (APTR)OpenLibrary("utility.library", 37);
    CloseLibrary(OpenLibrary("utility.library", 37));
    ToUpper('a');
    CloseLibrary(UtilityBase);
  }
  UtilityBase->openCount++;
  CloseLibrary(UtilityBase);
  CloseLibrary(OpenLibrary("exec.library", 36));
}

static void requests(void) {
  struct TimeRequest *first = newRequest(port), *copy = newRequest(port);
  openTimer(copy);
  CloseDevice(copy);
  openTimer(first);
  *copy = *first;
  AbortIO(first);
  SendIO(delayOf(copy, 100));
  WaitPort(port);
  GetMsg(port);
  WaitIO(copy);
  DoIO(delayOf(first, 100));
  /* The reply stays at the port, which goes next. */
  SendIO(delayOf(first, 900000));
  AbortIO(first);
  CloseDevice(first);
  DeleteIORequest(first);
  DeleteIORequest(copy);
  /* DOS has the timer open itself. */
  Delay(1);
}

static void interrupt(void) {
  Disable();
  Enable();
  PutMsg(port, &message);
  Signal(FindTask(0), 0);
}

static void task(void) {
  struct Date now;
  DateStamp(&now);
  FreeDosObject(DOS_FIB, AllocDosObject(DOS_FIB, 0));
  FilePart("a/b");
  Delay(1);
  Forbid();
  Signal(parent, CTRL_F);
}

static void callbacks(void) {
  static struct Interrupt server = {.code = usesScratch}, soft = {.code = interrupt};
  AddIntServer(INTB_VERTB, &server);
  Delay(2);
  RemIntServer(INTB_VERTB, &server);
  RawDoFmt("abc", 0, keepsD2, 0);
  Cause(&soft);
  ReplyMsg(GetMsg(port));
  spawn("plain", 0, task);
  Wait(CTRL_F);
}

static void frees(void) {
  struct { struct MsgPort port; struct Message message; } *both = (APTR)AllocVec(sizeof *both, MEMF_CLEAR);
  NewList(&both->port.messages);
  both->port.node.type = NT_MSGPORT;
  both->port.node.name = "both";
  both->message.replyPort = port;
  AddPort(&both->port);
  PutMsg(&both->port, &both->message);
  RemPort(&both->port);
  FreeVec(both);
  UnLock(CurrentDir(CurrentDir(Lock("RAM:", SHARED_LOCK))));
  Close(SelectOutput(SelectOutput(Open("NIL:", MODE_NEWFILE))));
}

int main(void) {
  parent = (APTR)FindTask(0);
  port = newPort();
  nulls();
  lists();
  opens();
  callbacks();
  frees();
  requests();
  DeleteMsgPort(port);
  return 0;
}
