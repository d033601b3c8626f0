/* dos.library on disks. DF0 has the sample volume in OFS, DF1 is numbered, DF2 is empty, and DH0 has two partitions. */
#include "disk-test.h"

#define TRY(call) tried(#call, (LONG)(call))
struct Library *MounterBase;
static struct FileInfoBlock info LONG_ALIGNED;
static struct InfoData disk LONG_ALIGNED;
static char text[100];

static LONG tried(const char *call, LONG result) {
  print(result ? "%s: ok\n" : "%s: error %ld\n", call, IoErr());
  return result;
}

static void where(const char *name) {
  LONG lock = Lock(name, SHARED_LOCK);
  if (lock && NameFromLock(lock, text, sizeof text)) print("%s is %s\n", name, text);
  else tried(name, 0);
  UnLock(lock);
}

static void diskInfo(const char *name) {
  DoPkt(DeviceProc(name), ACTION_DISK_INFO, MKBADDR(&disk), 0, 0, 0);
  print("%s unit %ld, type %08lx\n", name, disk.unit, disk.diskType);
}

static void listing(void) {
  LONG lock = Lock("DF0:", SHARED_LOCK);
  Info(lock, &disk);
  print("state %ld, %ld of %ld blocks of %ld\n", disk.state, disk.blocksUsed, disk.blocks, disk.blockSize);
  for (LONG more = Examine(lock, &info); more; more = ExNext(lock, &info))
    print("  %-10s type %2ld, %5ld bytes, %2ld blocks, bits %02lx, %ld %ld %ld [%s]\n", info.name, info.dirEntryType,
          info.size, info.blocks, info.protection, info.date[0], info.date[1], info.date[2], info.comment);
  SHOW(((struct FileLock *)BADDR(lock))->key);
  struct ExAllControl *control = AllocDosObject(DOS_EXALLCONTROL, 0);
  ExAll(lock, data, sizeof data, ED_COMMENT, control);
  for (struct ExAllData *each = (APTR)data; each; each = each->next) print("%s:%ld ", each->name, each->type);
  PutStr("\n");
  FreeDosObject(DOS_EXALLCONTROL, control);
  SHOW(ReadLink(DeviceProc("DF0:"), lock, "Soft/Note", text, sizeof text));
  print("  %s\n", text);
  SHOW(ReadLink(DeviceProc("DF0:"), lock, "Soft/Note", text, 5));
  UnLock(lock);
}

/* Docs/Up is a hard link to Docs itself, which a search does not enter. */
static void matching(void) {
  static struct AnchorPath anchor LONG_ALIGNED;
  for (LONG error = MatchFirst("DF0:Docs", &anchor); !error; error = MatchNext(&anchor)) {
    print("%s ", anchor.info.name);
    anchor.flags = anchor.flags & APF_DIDDIR ? 0 : APF_DODIR;
  }
  MatchEnd(&anchor);
  PutStr("\n");
}

static void writing(void) {
  TRY(Open("DF0:New", MODE_NEWFILE));
  TRY(Open("DF0:ReadMe", MODE_NEWFILE));
  TRY(CreateDir("DF0:New"));
  TRY(DeleteFile("DF0:Docs"));
  TRY(Rename("DF0:ReadMe", "DF0:Big"));
  TRY(SetProtection("DF0:Big", 0));
  TRY(SetComment("DF0:Big", "x"));
  LONG file = Open("DF0:ReadMe", MODE_OLDFILE);
  TRY(Write(file, "x", 1) == 1);
  Close(file);
}

static LONG volumeNode(void) {
  struct DosList *node = FindDosEntry(LockDosList(LDF_READ | LDF_VOLUMES), "Test Disk", LDF_VOLUMES);
  UnLockDosList(LDF_READ | LDF_VOLUMES);
  return node ? !!node->task : -1;
}

static void swapping(void) {
  struct IOExtTD *td = openUnit("trackdisk.device", 0);
  LONG file = Open("Test Disk:Docs/Note", MODE_OLDFILE);
  command(td, TD_EJECT, 0, 0, 1);
  SHOW(volumeNode());
  where("DF0:"), where("Test Disk:");
  TRY(Read(file, text, 4) == 4);
  command(td, TD_EJECT, 0, 0, 0);
  SHOW(volumeNode());
  TRY(Read(file, text, 4) == 4);
  command(td, TD_EJECT, 0, 0, 1);
  Close(file);
  SHOW(volumeNode());
  command(td, TD_EJECT, 0, 0, 0);

  PutStr("-- a disk tool renames the volume under Inhibit\n");
  TRY(Inhibit("DF0:", -1));
  diskInfo("DF0:");
  command(td, CMD_READ, 880 * TD_SECTOR, data, TD_SECTOR);
  data[0][108] += 1, data[0][5] -= 1;
  command(td, CMD_WRITE, 880 * TD_SECTOR, data, TD_SECTOR);
  command(td, CMD_UPDATE, 0, 0, 0);
  TRY(DoPkt(DeviceProc("DF0:"), ACTION_INHIBIT, 0, 0, 0, 0));
  where("DF0:"), where("Test Disk:");
  TRY(Inhibit("RAM:", -1));
  closeUnit(td);

  MounterBase = OpenLibrary("mounter.library", 0);
  DenounceDevice("trackdisk.device", 0), where("DF0:");
  SHOW(AnnounceDevice("trackdisk.device", 0)), where("DF0:");
  SHOW(AnnounceDevice("trackdisk.device", 9));
  CloseLibrary(MounterBase);
}

int main(void) {
  struct DosList *node = FindDosEntry(LockDosList(LDF_READ | LDF_DEVICES), "DF1", LDF_DEVICES);
  struct FileSysStartupMsg *startup = BADDR(node->misc[2]);
  struct DosEnvec *envec = BADDR(startup->environ);
  print("%b unit %ld: %ld heads of %ld, to cylinder %ld\n", startup->device, startup->unit, envec->surfaces, envec->blocksPerTrack, envec->highCyl);
  UnLockDosList(LDF_READ | LDF_DEVICES);
  diskInfo("DF0:"), diskInfo("DF1:"), diskInfo("DF2:");
  where("DF1:"), where("DF2:");
  SHOW(IsFileSystem("DF2:"));
  LONG locks[] = {Lock("DH0:", SHARED_LOCK), Lock("DH1:", SHARED_LOCK), Lock("DF0:", SHARED_LOCK)};
  SHOW(SameDevice(locks[0], locks[1]));
  SHOW(SameDevice(locks[0], locks[2]));
  for (LONG i = 0; i < 3; i++) UnLock(locks[i]);
  listing();
  matching();
  where("df0:docs/NOTE"), where("DF0:Hard"), where("DF0:Soft/Note"), where("DF0:Docs/Up/Up/Note");
  where("DF0:Docs/Out"), where("DF0:Docs/Circle"), where("DF0:Docs/Dangling");
  writing();
  swapping();
  return 0;
}
