/* Serves RELAY: until Ctrl-C, by passing each packet on to RAM:. Its locks and files stay its own. */
#include "dos.h"

enum { LOCATE_OBJECT = 8, COPY_DIR = 19, CREATE_DIR = 22, PARENT = 29, DEVICES_TO_WRITE = 6 };

static void relay(struct DosPacket *packet, struct MsgPort *own, struct MsgPort *ram) {
  struct MsgPort *client = packet->port;
  packet->port = (APTR)((char *)FindTask(0) + sizeof(struct Task));
  PutMsg(ram, packet->link);
  WaitPkt();
  LONG type = packet->type;
  if (packet->res1 && (type == LOCATE_OBJECT || type == COPY_DIR || type == CREATE_DIR || type == PARENT))
    ((struct FileLock *)(packet->res1 << 2))->task = own;
  packet->port = own;
  PutMsg(client, packet->link);
}

int main(void) {
  struct MsgPort *own = (APTR)CreateMsgPort(), *ram = (APTR)DeviceProc("RAM:");
  struct DosList *entry = (APTR)MakeDosEntry("RELAY", 0);
  LONG count = 0;
  entry->task = own;
  AddDosEntry(entry);
  while (!(Wait(CTRL_C | 1 << own->sigBit) & CTRL_C))
    for (struct Message *message; (message = (APTR)GetMsg(own)); count++)
      relay((APTR)((struct Node *)message)->name, own, ram);
  LockDosList(DEVICES_TO_WRITE);
  RemDosEntry(entry);
  UnLockDosList(DEVICES_TO_WRITE);
  FreeDosEntry(entry);
  DeleteMsgPort(own);
  print(count ? "relayed\n" : "unused\n");
  return 0;
}
