/* Notification, record locks, and loading through a program's own functions. */
#include "dos.h"

#define LockRecord(a, b, c, d, e) CALL5(DOSBase, 270, d1, a, d2, b, d3, c, d4, d, d5, e)
#define LockRecords(a, b) CALL2(DOSBase, 276, d1, a, d2, b)
#define UnLockRecord(a, b, c) CALL3(DOSBase, 282, d1, a, d2, b, d3, c)
#define UnLockRecords(a) CALL1(DOSBase, 288, d1, a)
#define InternalLoadSeg(a, b, c, d) CALL4(DOSBase, 756, d0, a, a0, b, a1, c, a2, d)
#define InternalUnLoadSeg(a, b) CALL2(DOSBase, 762, d1, a, a1, b)
#define StartNotify(a) CALL1(DOSBase, 888, d1, a)
#define EndNotify(a) CALL1(DOSBase, 894, d1, a)
#define SHOW(label, call) ({ LONG result_ = (call), error_ = result_ ? 0 : IoErr(); print(label " %ld, error %ld\n", result_ != 0, error_); })

struct NotifyRequest { const char *name, *fullName; ULONG userData, flags; APTR port; UBYTE signal, pad[3]; ULONG reserved[6]; };
enum { NRF_SEND_MESSAGE = 1, NRF_SEND_SIGNAL, NRF_WAIT_REPLY = 8, NRF_NOTIFY_INITIAL = 16 };
enum { REC_EXCLUSIVE, REC_EXCLUSIVE_IMMED, REC_SHARED, REC_SHARED_IMMED };

static void touch(void) { Close(Open("RAM:watched", MODE_NEWFILE)); }

static void notification(void) {
  struct MsgPort *port = (APTR)CreateMsgPort();
  static struct NotifyRequest file = {"RAM:watched", 0, 0, NRF_SEND_MESSAGE | NRF_WAIT_REPLY | NRF_NOTIFY_INITIAL};
  static struct NotifyRequest directory = {"RAM:", 0, 0, NRF_SEND_SIGNAL, 0, 14};
  file.port = port, directory.port = (APTR)FindTask(0);
  touch();
  SHOW("StartNotify", StartNotify(&file) && StartNotify(&directory));
  APTR message = (APTR)GetMsg(port);
  print("initial %ld\n", message != 0);
  LONG open = Open("RAM:watched", MODE_OLDFILE);
  Write(open, "x", 1);
  print("signal while open %ld\n", CheckSignal(CTRL_E) != 0);
  Close(open);
  print("signal once closed %ld\n", CheckSignal(CTRL_E) != 0);
  touch();
  print("before the reply %ld\n", GetMsg(port) != 0);
  ReplyMsg(message);
  WaitPort(port);
  EndNotify(&file), EndNotify(&directory);
  print("left at the port %ld\n", GetMsg(port) != 0);
  DeleteMsgPort(port);
  CheckSignal(CTRL_E);
}

static void records(void) {
  LONG a = Open("RAM:watched", MODE_OLDFILE), b = Open("RAM:watched", MODE_OLDFILE);
  LONG two[] = {b, 20, 5, REC_EXCLUSIVE_IMMED, b, 9, 2, REC_EXCLUSIVE_IMMED, 0};
  SHOW("shared", LockRecord(a, 0, 10, REC_SHARED_IMMED, 0) && LockRecord(b, 0, 5, REC_SHARED_IMMED, 0));
  SHOW("collision", LockRecord(b, 9, 1, REC_EXCLUSIVE_IMMED, 50));
  SHOW("timeout", LockRecord(b, 9, 1, REC_EXCLUSIVE, 3));
  SHOW("all or none", LockRecords(two, 0));
  SHOW("none is left", UnLockRecord(b, 20, 5));
  SHOW("a part", UnLockRecord(a, 0, 5));
  Close(a);
  SHOW("once the rival is closed", LockRecords(two, 0) && UnLockRecords(two));
  Close(b);
}

static void loading(void) {
  static const ULONG program[] = {0x3f3, 0, 1, 0, 0, 1, 0x3e9, 1, 0x702a4e75, 0x3f2, 0x12345678};
  APTR functions[] = {(char *)DOSBase - 42, (char *)SysBase - 198, (char *)SysBase - 210};
  LONG file = Open("RAM:watched", MODE_NEWFILE), stack = 0;
  Write(file, program, sizeof program);
  Seek(file, 0, OFFSET_BEGINNING);
  LONG segList = InternalLoadSeg(file, 0, functions, &stack);
  print("read %ld bytes\n", Seek(file, 0, OFFSET_CURRENT));
  print("it returns %ld\n", ((LONG (*)(void))((char *)BADDR(segList) + 4))());
  SHOW("InternalUnLoadSeg", InternalUnLoadSeg(segList, functions[2]));
  Close(file);
  DeleteFile("RAM:watched");
}

int main(void) { return notification(), records(), loading(), 0; }
