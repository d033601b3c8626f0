/* Each call gets a little more memory until it works. No failure on the way may leak. */
#include "dos-test.h"

enum { MOST = 30000, NO_EXPUNGE = 1 << 31 };
static LONG nil;

static LONG nothing(void) { return 0; }
static LONG closed(LONG file) { return file && Close(file); }
static LONG unlocked(LONG lock) { return UnLock(lock), lock; }

static LONG open(void) { return closed(Open("dir/file", MODE_OLDFILE)); }
static LONG lock(void) { return unlocked(Lock("dir", SHARED_LOCK)); }
static LONG createDir(void) { return unlocked(CreateDir("new")) && DeleteFile("new"); }
static LONG local(void) { return SetVar("w", "value", -1, 0) && DeleteVar("w", 0); }
static LONG global(void) { return SetVar("w", "value", -1, GVF_GLOBAL_ONLY) && DeleteVar("w", 0); }
static LONG assignPath(void) { return AssignPath("mine", "RAM:") && AssignLock("mine", 0); }
static LONG system(void) { return SystemTagList("nothing >NIL: <dir/file", TAG_LIST(SYS_Output, nil)) == 0; }
static LONG background(void) { return SystemTagList("", TAG_LIST(SYS_Asynch, 1, NP_Priority, 1)) == 0; }
static LONG process(void) { return CreateNewProc(TAG_LIST(NP_Entry, nothing, NP_Priority, 1, NP_Cli, 1, NP_Arguments, "x\n")); }

static LONG assignLate(void) {
  LONG works = AssignLate("mine", "RAM:") && unlocked(Lock("mine:", SHARED_LOCK));
  LONG error = IoErr();
  AssignLock("mine", 0);
  SetIoErr(error);
  return works;
}

static LONG getChar(void) {
  LONG file = Open("dir/file", MODE_OLDFILE), c = file ? FGetC(file) : -1;
  return closed(file) && c >= 0;
}

static LONG readArgs(void) {
  LONG result = 0;
  Seek(Input(), 0, OFFSET_BEGINNING);
  struct RDArgs *args = ReadArgs("ITEMS/M", &result, 0);
  FreeArgs(args);
  return args;
}

static LONG match(void) {
  static struct AnchorPath anchor LONG_ALIGNED;
  LONG error = MatchFirst("d#?/#?", &anchor);
  MatchEnd(&anchor);
  return !error;
}

static LONG deviceProc(void) {
  struct DevProc *found = GetDeviceProc("T:", 0);
  FreeDeviceProc(found);
  return found;
}

static LONG cli(void) {
  APTR made = AllocDosObject(DOS_CLI, 0);
  FreeDosObject(DOS_CLI, made);
  return made;
}

static LONG load(void) { return UnLoadSeg(LoadSeg("nothing")); }

/* Returns a chain of blocks. */
static APTR *takeAllBut(LONG room) {
  APTR spare = AllocVec(room, MEMF_ANY), *taken = 0, *block;
  for (LONG size; (size = AvailMem(MEMF_LARGEST)) >= 4 && (block = AllocVec(size, MEMF_ANY)); taken = block) *block = taken;
  FreeVec(spare);
  return taken;
}

static void giveBack(APTR *taken) {
  for (APTR *next; taken; taken = next) next = *taken, FreeVec(taken);
}

static void starve(const char *name, LONG (*call)(void)) {
  LONG leaks = 0, otherErrors = 0, failures = 0, works = 0;
  for (LONG room = 8; !works && room < MOST; room += room < 1000 ? 32 : 96) {
    APTR *taken = takeAllBut(room);
    LONG before = AvailMem(MEMF_ANY);
    works = call();
    failures += !works;
    otherErrors += !works && IoErr() != 103;
    leaks += AvailMem(MEMF_ANY) != before;
    giveBack(taken);
  }
  print("%s: failed first %ld, worked %ld, leaks %ld, other errors %ld\n", name, failures > 0, works != 0, leaks, otherErrors);
}

#define STARVE(call) starve(#call, call)

static void run(void) {
  TRY(AllocMem(1 << 28, MEMF_ANY));
  TRY(AllocVec(1 << 28, NO_EXPUNGE));
  makeDir("dir"), makeFile("dir/file", "some words\n"), makeCommand("nothing", nothing);
  SetVar("v", "inherited", -1, 0);
  struct CommandLineInterface *shell = Cli();
  static struct PathNode node LONG_ALIGNED;
  node = (struct PathNode){shell->commandDir, Lock("dir", SHARED_LOCK)};
  shell->commandDir = MKBADDR(&node);
  LONG input = SelectInput(Open("dir/file", MODE_OLDFILE)), stack = shell->defaultStack;
  shell->defaultStack = 1024;
  FGetC(Input());
  nil = Open("NIL:", MODE_NEWFILE);

  APTR *taken = takeAllBut(2 * MOST);
  STARVE(open), STARVE(getChar), STARVE(lock), STARVE(createDir), STARVE(local), STARVE(global);
  STARVE(assignPath), STARVE(assignLate), STARVE(deviceProc), STARVE(readArgs), STARVE(match);
  STARVE(cli), STARVE(load), STARVE(process), STARVE(system), STARVE(background);
  giveBack(taken);

  shell->defaultStack = stack, shell->commandDir = node.next;
  UnLock(node.lock);
  Close(SelectInput(input)), Close(nil);
  DeleteVar("v", 0);
}
