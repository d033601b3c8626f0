/* As a command, it mounts itself from L: as OWN: and uses that in the way that its argument names.
   As a handler, it passes each packet on to RAM:, with locks of its own. */
#include "dos.h"

enum { ACTION_DIE = 5 };
struct DeviceNode { LONG next, type; struct MsgPort *task; LONG lock, handler, stackSize, priority, startup, segList; };

static struct MsgPort *ram, *port;

static LONG inner(LONG lock) { return lock ? ((struct FileLock *)BADDR(lock))->key : 0; }

static LONG wrapped(LONG lock) {
  if (!lock) return 0;
  struct FileLock *own = (APTR)AllocMem(sizeof *own, MEMF_CLEAR);
  own->key = lock, own->access = SHARED_LOCK, own->task = port;
  return MKBADDR(own);
}

static LONG pass(LONG type, LONG *a) {
  LONG result;
  switch (type) {
  case ACTION_LOCATE_OBJECT: case ACTION_CREATE_DIR: case ACTION_COPY_DIR: case ACTION_PARENT:
    return wrapped(DoPkt(ram, type, inner(a[0]), a[1], a[2], 0));
  case ACTION_PARENT_FH: return wrapped(DoPkt(ram, type, a[0], 0, 0, 0));
  case ACTION_FREE_LOCK:
    result = DoPkt(ram, type, inner(a[0]), 0, 0, 0);
    FreeMem(BADDR(a[0]), sizeof(struct FileLock));
    return result;
  case ACTION_EXAMINE_OBJECT: case ACTION_EXAMINE_NEXT: case ACTION_DELETE_OBJECT:
    return DoPkt(ram, type, inner(a[0]), a[1], 0, 0);
  case ACTION_RENAME_OBJECT: return DoPkt(ram, type, inner(a[0]), a[1], inner(a[2]), a[3]);
  case ACTION_FINDINPUT: case ACTION_FINDOUTPUT:
    result = DoPkt(ram, type, a[0], inner(a[1]), a[2], 0);
    ((struct FileHandle *)BADDR(a[0]))->type = port;
    return result;
  case ACTION_READ: case ACTION_WRITE: case ACTION_SEEK: case ACTION_END: case ACTION_EXAMINE_FH:
    return DoPkt(ram, type, a[0], a[1], a[2], 0);
  }
  return SetIoErr(209), 0;
}

static int serve(void) {
  struct DosPacket *packet = (APTR)WaitPkt();
  struct DeviceNode *node = BADDR(packet->args[2]);
  LONG manner = packet->args[1];
  ram = (APTR)DeviceProc("RAM:");
  node->task = port = &((struct Process *)FindTask(0))->port;
  ReplyPkt(packet, -1, 0);
  while ((packet = (APTR)WaitPkt())->type != ACTION_DIE) {
    if (manner == 's') continue;
    while (manner == 't') Delay(500);
    if (manner == 'b') for (;;) {}
    if (manner == 'n') { ReplyPkt(packet, 0x3fffff00, 0); continue; }
    LONG result = pass(packet->type, packet->args);
    if (manner == 'c' && packet->type == ACTION_READ) result = packet->args[2] + 1;
    ReplyPkt(packet, result, IoErr());
  }
  SelectOutput(packet->args[0]); /* The start-up code flushes it. */
  Forbid();
  if (manner != 'g') node->task = 0;
  ReplyPkt(packet, -1, 0);
  return 0;
}

static void copy(const char *from, const char *to) {
  char part[200];
  LONG in = Open(from, MODE_OLDFILE), out = in ? Open(to, MODE_NEWFILE) : 0;
  for (LONG count; out && (count = FRead(in, part, 1, sizeof part));) FWrite(out, part, 1, count);
  Close(out), Close(in);
}

static void useAll(void) {
  static struct { struct AnchorPath anchor; char path[80]; } LONG_ALIGNED search;
  static LONG records[40];
  char text[80] = "";
  UnLock(CreateDir("OWN:top")), UnLock(CreateDir("OWN:top/sub"));
  LONG file = Open("OWN:top/sub/a.txt", MODE_NEWFILE);
  if (!file) return;
  FPuts(file, "one two\nthree\n");
  Seek(file, 4, OFFSET_BEGINNING);
  FGets(file, text, sizeof text);
  print("line %s", (LONG)text);
  NameFromFH(file, text, sizeof text);
  print("file %s\n", (LONG)text);
  Close(file);
  copy("L:own-handler", "OWN:top/program");
  print("rename %ld\n", Rename("OWN:top/program", "OWN:top/b"));
  print("across %ld", Rename("OWN:top/b", "RAM:b"));
  print(", error %ld\n", IoErr());
  LONG segList = LoadSeg("OWN:top/b");
  print("loaded %ld\n", segList != 0);
  UnLoadSeg(segList);

  search.anchor.room = sizeof search.path;
  for (LONG error = MatchFirst("OWN:top/#?", &search); !error; error = MatchNext(&search)) {
    if (!(search.anchor.flags & APF_DIDDIR)) print("match %s\n", (LONG)search.anchor.path), search.anchor.flags |= APF_DODIR;
  }
  MatchEnd(&search);

  LONG lock = Lock("OWN:top", SHARED_LOCK);
  struct ExAllControl *control = (APTR)AllocDosObject(DOS_EXALLCONTROL, 0);
  if (lock && control) {
    for (LONG more = 1; more;) {
      more = ExAll(lock, records, 16, ED_NAME, control);
      if (control->entries) print("entry %s\n", (LONG)((struct ExAllData *)records)->name);
    }
  }
  FreeDosObject(DOS_EXALLCONTROL, control);
  if (!lock || !AssignLock("TOP", lock)) return (void)UnLock(lock);
  print("delete %ld\n", DeleteFile("TOP:sub/a.txt"));
  print("file system %ld\n", IsFileSystem("TOP:"));
  AssignLock("TOP", 0);
}

int main(void) {
  static const char LONG_ALIGNED name[] = "\13own-handler";
  if (!Cli()) return serve();
  struct DeviceNode *node = (APTR)MakeDosEntry("OWN", DLT_DEVICE);
  if (!node) return 20;
  char manner = arguments[0], text[8];
  node->handler = MKBADDR(name), node->stackSize = 4096, node->priority = 5, node->startup = manner;
  AddDosEntry(node);
  if (manner == 'a') {
    useAll();
  } else if (manner == 'c') {
    LONG file = Open("OWN:count", MODE_NEWFILE);
    Read(file, text, sizeof text);
    Close(file);
  } else {
    LONG lock = Lock("OWN:T", SHARED_LOCK);
    if (manner != 'l') UnLock(lock);
  }
  if (node->task) DoPkt(node->task, ACTION_DIE, Output(), 0, 0, 0);
  if (manner == 'g') Lock("OWN:", SHARED_LOCK);
  LockDosList(LDF_WRITE | LDF_DEVICES);
  RemDosEntry(node);
  UnLockDosList(LDF_WRITE | LDF_DEVICES);
  UnLoadSeg(node->segList);
  FreeDosEntry(node);
  return 0;
}
