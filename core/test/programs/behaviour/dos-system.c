/* System and Execute: finding commands, redirection, variables and the shell's own commands. */
#include "dos-test.h"

static struct Task *parent;

static LONG args(void) {
  GetProgramName(text, sizeof text);
  print("%s:%s", text, GetArgStr());
  return 0;
}

static LONG copy(void) {
  Flush(Input());
  for (LONG c; (c = FGetC(Input())) >= 0;) FPutC(Output(), c);
  return 0;
}

static LONG fail(void) {
  LONG code;
  StrToLong(GetArgStr(), &code);
  SetIoErr(205);
  return code;
}

static LONG home(void) {
  NameFromLock(GetProgramDir(), text, sizeof text);
  PutStr(text);
  return 0;
}

static LONG wakes(void) {
  PutStr("in the background");
  Signal(parent, CTRL_F);
  return 0;
}

static void system(const char *line) {
  LONG input = Open("NIL:", MODE_OLDFILE), output = Open("log", MODE_NEWFILE);
  LONG code = SystemTagList(line, TAG_LIST(SYS_Input, input, SYS_Output, output));
  Close(input), Close(output);
  quote(line);
  print(" = %ld", code);
  showFile("log");
}

static void run(void) {
  static const char *const lines[] = {
    "", "args", "ARGS one  \"two  three\"", "\"args\" x ;comment", "args \"a;b>c\" d>e", "sub/home", "fail 5", "fail 20", "none", "text", "locked",
    "args >out first", "args >>out second", "args third >>\"out\"", "copy <out", "copy <none", "args >none/out", "args >NIL:",
    "args $v ${v}x \"$v\" $none *$v", "short b", "around b", "fail 5\nargs goes on", "fail 10\nargs stops", "FailAt 11\nfail 10\nargs goes on",
    "fail 5\nargs $RC $Result2", "Echo one \"t*\"wo\"", "Echo x NOLINE", "Echo string", "Echo abcdef FIRST 2 LEN 3", "Echo abcdef LEN 2", "CD sub\nhome", "CD sub\nCD", "CD none",
    "Set w new value\nargs $w", "Unset v\nargs $v", "args $v $w",
  };
  parent = FindTask(0);
  makeDir("sub"), makeFile("text", "Not a program");
  makeCommand("args", args), makeCommand("copy", copy), makeCommand("fail", fail), makeCommand("sub/home", home);
  makeCommand("wakes", wakes), makeCommand("locked", args), SetProtection("locked", FIBF_EXECUTE);
  SetVar("v", "value", -1, GVF_LOCAL_ONLY), SetVar("short", "args a", -1, LV_ALIAS), SetVar("around", "args a [] c", -1, LV_ALIAS);
  EACH(line, lines) system(*line);
  DeleteVar("v", GVF_LOCAL_ONLY), DeleteVar("short", LV_ALIAS), DeleteVar("around", LV_ALIAS);

  makeFile("script", "args second\nargs third\n");
  LONG input = Open("script", MODE_OLDFILE), output = Open("log", MODE_NEWFILE);
  SHOW(Execute("args first", input, output));
  SHOW(Execute("fail 5", 0, output));
  Close(input), Close(output);
  showFile("log");
  SHOW(SystemTagList("Echo on the console", TAG_LIST(SYS_Output, 0)));

  SHOW(SystemTagList("wakes", TAG_LIST(SYS_Asynch, 1, SYS_Input, Open("NIL:", MODE_OLDFILE), SYS_Output, Open("log", MODE_NEWFILE))));
  Wait(CTRL_F);
  Delay(10);
  showFile("log");
}
