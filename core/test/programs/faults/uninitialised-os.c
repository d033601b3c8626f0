/*
 * Correct calls with structs of which only the documented inputs are set. Everything that the OS
 * returns in them is then tested. It has no finding.
 */
#include "amiga.h"
#include "dos.h"
#include "exec.h"

static volatile LONG sink;

static void test(const volatile void *data, int length) {
  for (int i = 0; i < length; i++)
    if (((const volatile char *)data)[i]) sink++;
}

static void testString(const volatile char *text) {
  while (*text) text++;
}

static void dos(void) {
  struct FileInfoBlock *fib = (APTR)AllocVec(sizeof *fib, 0);
  struct InfoData *info = (APTR)AllocVec(sizeof *info, 0);
  char text[40];
  LONG file = Open("RAM:file", MODE_NEWFILE), lock = Lock("RAM:", SHARED_LOCK);
  Write(file, "line\n", 5);
  Seek(file, 0, -1);
  test(text, Read(file, text, sizeof text));
  Close(file);
  Examine(lock, fib);
  ExNext(lock, fib);
  test(fib, 8);
  testString(fib->name);
  test(&fib->protection, 7 * sizeof(LONG));
  testString(fib->comment);
  /* These are fib_OwnerUID and fib_OwnerGID. */
  test(fib->reserved, 4);
  Info(lock, info);
  test(info, sizeof *info);
  UnLock(lock);
  DeleteFile("RAM:file");
  FreeVec(info);
  FreeVec(fib);
}

static void dates(void) {
  struct DateTime when;
  char date[16];
  DateStamp(&when.stamp);
  when.format = when.flags = 0;
  when.day = when.time = 0;
  when.date = date;
  DateToStr(&when);
  testString(date);
}

static void makePort(struct MsgPort *port) {
  port->flags = 0;
  port->sigBit = AllocSignal(-1);
  port->sigTask = (APTR)FindTask(0);
  NewList(&port->messages);
}

static void timer(void) {
  struct MsgPort port;
  struct TimeRequest request;
  makePort(&port);
  request.io.message.replyPort = &port;
  request.io.message.length = sizeof request;
  OpenDevice("timer.device", 1, &request, 0);
  request.io.command = TR_GETSYSTIME;
  DoIO(&request);
  test(&request.io.device, 20);
  request.io.command = TR_ADDREQUEST;
  request.secs = 0;
  SendIO(&request);
  WaitIO(&request);
  CloseDevice(&request);
  FreeSignal(port.sigBit);
}

/* ACTION_IS_FILESYSTEM has no arguments. */
static void packet(void) {
  struct MsgPort port;
  struct Message message;
  struct DosPacket LONG_ALIGNED packet;
  makePort(&port);
  message.node.name = (APTR)&packet;
  packet.link = &message;
  packet.port = &port;
  packet.type = 1027;
  PutMsg(DeviceProc("RAM:"), &message);
  WaitPort(&port);
  GetMsg(&port);
  test(&packet.res1, 8);
  FreeSignal(port.sigBit);
}

static void semaphore(void) {
  struct Semaphore semaphore;
  InitSemaphore(&semaphore);
  ObtainSemaphore(&semaphore);
  ReleaseSemaphore(&semaphore);
  ObtainSemaphoreShared(&semaphore);
  ReleaseSemaphore(&semaphore);
}

/* Like ixemul.library's timer, this server takes the interrupted PC from 46 bytes up its stack. */
volatile ULONG interruptedAt;
void server(void);
__asm(".text\nserver: move.l 46(%sp),interruptedAt\nmoveq #0,%d0\nrts");

static int interrupt(void) {
  struct Interrupt blank;
  blank.node.pri = 0;
  blank.node.name = "server";
  blank.code = server;
  AddIntServer(5, &blank);
  while (!interruptedAt) continue;
  RemIntServer(5, &blank);
  return interruptedAt;
}

int main(void) {
  dos();
  dates();
  timer();
  packet();
  semaphore();
  return (ULONG)interrupt() - (ULONG)interrupt > 200;
}
