/* Writes what Workbench has given it to Work:result. The variable FAULT makes it break a rule. */
#include "stock.h"

#define say(format, ...) ({ LONG values_[] = {0, ##__VA_ARGS__}; VFPrintf(file, format, values_ + 1); })

LONG guiMain(void) {
  struct Task *task = (APTR)FindTask(0);
  struct MsgPort *port = (APTR)(task + 1);
  WaitPort(port);
  struct WBStartup *startup = (APTR)GetMsg(port);
  char fault[2] = "", path[100];
  GetVar("FAULT", fault, sizeof fault, 0);

  LONG file = Open("Work:result", MODE_NEWFILE);
  say("CLI %ld, priority %ld, stack %ld\n", Cli(), task->node.pri, ((char *)task->spUpper - (char *)task->spLower) & ~255);
  for (int i = 0; i < startup->count; i++) {
    NameFromLock(startup->args[i].lock, path, sizeof path);
    say("%s [%s]\n", (LONG)path, (LONG)startup->args[i].name);
  }
  LONG old = CurrentDir(startup->args[0].lock);
  struct DiskObject *icon = (APTR)GetDiskObject(startup->args[0].name);
  if (icon) say("%s\n", FindToolType(icon->toolTypes, "GREETING")), FreeDiskObject(icon);
  CurrentDir(old);
  Close(file);

  if (*fault == 'u') UnLock(startup->args[0].lock);
  if (*fault != 'f') Forbid();
  if (*fault != 'r') ReplyMsg(startup);
  return 0;
}
