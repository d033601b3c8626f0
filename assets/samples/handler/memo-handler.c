/* A handler that keeps one memo: write to MEMO: to replace it, and read MEMO: to get it back.
   It has a leak, which docs/modules.md tracks down. */
#include "dos.h"

enum { ROOM = 200, ACTION_DIE = 5, DOSTRUE = -1, PRF_CLOSEOUTPUT = 1 << 4 };
enum { ERROR_NO_FREE_STORE = 103, ERROR_OBJECT_IN_USE = 202, ERROR_ACTION_NOT_KNOWN = 209, ERROR_DISK_FULL = 221 };

static char *memo;
static LONG length, position, isOpen, error;

static LONG fail(LONG code, LONG result) { return error = code, result; }

static LONG openMemo(LONG isNew) {
  if (isOpen) return fail(ERROR_OBJECT_IN_USE, 0);
  if (isNew) {
    char *blank = (char *)AllocMem(ROOM, MEMF_ANY);
    if (!blank) return fail(ERROR_NO_FREE_STORE, 0);
    memo = blank;
    length = 0;
  }
  position = 0;
  return isOpen = DOSTRUE;
}

static LONG readMemo(char *buffer, LONG size) {
  if (size > length - position) size = length - position;
  if (size) CopyMem(memo + position, buffer, size);
  position += size;
  return size;
}

static LONG writeMemo(const char *buffer, LONG size) {
  if (!memo || size > ROOM - length) return fail(ERROR_DISK_FULL, -1);
  CopyMem(buffer, memo + length, size);
  length += size;
  return size;
}

static LONG answer(struct DosPacket *packet) {
  switch (packet->type) {
    case ACTION_FINDINPUT: return openMemo(0);
    case ACTION_FINDOUTPUT: return openMemo(1);
    case ACTION_READ: return readMemo((char *)packet->args[1], packet->args[2]);
    case ACTION_WRITE: return writeMemo((char *)packet->args[1], packet->args[2]);
    case ACTION_END: return isOpen = 0, DOSTRUE;
    case ACTION_DIE: return isOpen ? fail(ERROR_OBJECT_IN_USE, 0) : DOSTRUE;
    default: return fail(ERROR_ACTION_NOT_KNOWN, 0);
  }
}

int main(void) {
  struct DosPacket *packet = (APTR)WaitPkt();
  struct DosList *node = BADDR(packet->args[2]);
  struct Process *process = (APTR)FindTask(0);
  node->task = &process->port;
  /* The kit's startup code flushes the output at the end, and a handler starts with none. */
  SelectOutput(Open("NIL:", MODE_NEWFILE));
  process->flags |= PRF_CLOSEOUTPUT;
  memo = 0, length = 0;
  ReplyPkt(packet, DOSTRUE, 0);

  for (;;) {
    packet = (APTR)WaitPkt();
    error = 0;
    LONG result = answer(packet);
    if (packet->type == ACTION_DIE && result) break;
    ReplyPkt(packet, result, error);
  }
  node->task = 0;
  if (memo) FreeMem(memo, ROOM);
  ReplyPkt(packet, DOSTRUE, 0);
  return 0;
}
