/* Locks, the syntax of paths, and the calls that go between locks and files. */
#include "dos-test.h"

static const char *const paths[] = {
  "", "/", "//", ":", "RAM:", "ram:TEST/", "RAM:/", ":test/Dir", "dir/", "dir//", "dir/sub//", "dir/sub///dir",
  "/test/dir/FILE", "dir/file/", "dir/file/x", "none", "none/x", "none//dir", ".", "..", "#?", "Ram Disk:test", "\xc4",
};

static void relatives(void) {
  LONG dir = Lock("dir", SHARED_LOCK), file = Lock("dir/file", SHARED_LOCK), root = Lock(":", SHARED_LOCK);
  LONG again = DupLock(dir), system = Lock("SYS:", SHARED_LOCK);
  WHERE(ParentDir(file));
  WHERE(ParentDir(root));
  SetIoErr(1);
  LONG none = DupLock(0), error = IoErr();
  print("DupLock(0) = %ld, IoErr %ld\n", none, error);
  SHOW(SameLock(dir, again));
  SHOW(SameLock(dir, file));
  SHOW(SameLock(dir, system));
  SHOW(SameLock(0, 0));
  SHOW(SameDevice(dir, file) != 0);
  TRY(NameFromLock(dir, text, 18));
  TRY(NameFromLock(dir, text, 17));
  LONG old = CurrentDir(file);
  WHERE(Lock("", SHARED_LOCK));
  Close(TRY(Open("", MODE_OLDFILE)));
  CurrentDir(old);
  UnLock(dir), UnLock(file), UnLock(root), UnLock(again), UnLock(system);
}

static void exclusive(void) {
  LONG lock = TRY(CreateDir("new"));
  TRY(Lock("new", SHARED_LOCK));
  TRY(DupLock(lock));
  WHERE(ParentDir(lock));
  TRY(ChangeMode(CHANGE_LOCK, lock, SHARED_LOCK));
  SHOW(((struct FileLock *)BADDR(lock))->access);
  LONG second = TRY(DupLock(lock));
  TRY(ChangeMode(CHANGE_LOCK, lock, EXCLUSIVE_LOCK));
  UnLock(second);
  TRY(ChangeMode(CHANGE_LOCK, lock, EXCLUSIVE_LOCK));
  TRY(Lock("new", SHARED_LOCK));
  TRY(OpenFromLock(lock));
  UnLock(lock);
}

static void handles(void) {
  LONG file = TRY(OpenFromLock(Lock("dir/file", SHARED_LOCK)));
  COUNT(Read(file, text, 100));
  WHERE(DupLockFromFH(file));
  WHERE(ParentOfFH(file));
  TRY(NameFromFH(file, text, sizeof text));
  showText(text);
  TRY(NameFromFH(file, text, 5));
  TRY(ExamineFH(file, &info));
  print("  %s, %ld bytes\n", info.name, info.size);
  TRY(ChangeMode(CHANGE_FH, file, EXCLUSIVE_LOCK));
  WHERE(DupLockFromFH(file));
  WHERE(ParentOfFH(file));
  Close(file);

  LONG lock = Lock("dir/file", SHARED_LOCK);
  ChangeMode(CHANGE_LOCK, lock, EXCLUSIVE_LOCK);
  file = OpenFromLock(lock);
  WHERE(Lock("dir/file", SHARED_LOCK));
  Close(file);
}

static void run(void) {
  makeDir("Dir"), makeDir("dir/Sub"), makeFile("dir/File", "abc"), makeFile("\xe4", "");
  EACH(path, paths) where(*path, Lock(*path, SHARED_LOCK));
  relatives();
  exclusive();
  handles();
}
