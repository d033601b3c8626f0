/* What is freed while the system uses it gives one finding, and the later uses are its repeats. */
#include "misuse.h"

LONG serve(void) { return 0; }
ENTRY(code, serve);

static struct Semaphore *semaphore;
static void sleeper(void) { Wait(0); }
static void waiter(void) { ObtainSemaphore(semaphore); }

static void ports(void) {
  struct MsgPort *public = newPort();
  public->node.name = "public";
  AddPort(public);
  DeleteMsgPort(public); /* expect: freed-in-use */
  RemPort(public);

  struct MsgPort *service = newPort(), *replies = newPort();
  static struct Message message;
  message.replyPort = replies;
  PutMsg(service, &message);
  DeleteMsgPort(replies); /* expect: freed-in-use */
  ReplyMsg(GetMsg(service));
  DeleteMsgPort(service);

  struct MsgPort *port = newPort();
  struct TimeRequest *request = newRequest(port);
  openTimer(request);
  SendIO(delayOf(request, 1000));
  DeleteMsgPort(port); /* expect: freed-in-use */
  Delay(2);
  CloseDevice(request);
  DeleteIORequest(request);
}

static void kernel(void) {
  struct Interrupt *server = (APTR)AllocVec(sizeof *server, MEMF_CLEAR);
  server->code = code;
  AddIntServer(INTB_VERTB, server);
  FreeVec(server); /* expect: freed-in-use */
  Delay(2);
  RemIntServer(INTB_VERTB, server);

  static struct Task task = {{.pri = 1, .name = "sleeper"}};
  task.spLower = (APTR)AllocVec(1024, 0);
  task.spReg = task.spUpper = (char *)task.spLower + 1024;
  AddTask(&task, sleeper, 0);
  FreeVec(task.spLower); /* expect: freed-in-use */
  RemTask(&task);

  semaphore = (APTR)AllocVec(sizeof *semaphore, MEMF_CLEAR);
  InitSemaphore(semaphore);
  ObtainSemaphore(semaphore);
  struct Task *child = spawn("waiter", 1, waiter);
  FreeVec(semaphore); /* expect: freed-in-use */
  RemTask(child);
}

static void dos(void) {
  LONG lock = Lock("RAM:", SHARED_LOCK), old = CurrentDir(lock);
  UnLock(lock); /* expect: freed-in-use */
  Lock("absent", SHARED_LOCK);
  UnLock(CurrentDir(old));

  lock = Lock("RAM:", SHARED_LOCK);
  AssignLock("GIVEN", lock);
  UnLock(lock); /* expect: freed-in-use */
  AssignLock("GIVEN", 0);

  LONG file = Open("RAM:log", MODE_NEWFILE);
  old = SelectOutput(file);
  Close(file); /* expect: freed-in-use */
  PutStr("lost\n");
  SelectOutput(old);
  Close(Output()); /* expect: bad-argument */
  PutStr("still open\n");
}

int main(void) {
  ports();
  kernel();
  dos();
  return 0;
}
