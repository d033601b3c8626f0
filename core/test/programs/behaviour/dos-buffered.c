/* Buffered I/O, alone and mixed with the unbuffered calls. */
#include "dos-test.h"

static void getLine(LONG file, LONG size) {
  text[0] = '?', text[1] = 0;
  SetIoErr(1);
  if (FGets(file, text, size)) showText(text);
  else print("  no line, error %ld\n", IoErr());
}

static void reading(void) {
  makeFile("file", "one\n\nthe third\n\xffnd");
  LONG file = Open("file", MODE_OLDFILE);
  SHOW(FGetC(file));
  TRY(UnGetC(file, -1));
  SHOW(FGetC(file));
  SHOW(UnGetC(file, 'O'));
  getLine(file, 100);
  getLine(file, 100);
  getLine(file, 4);
  getLine(file, 1);
  COUNT(Seek(file, 0, OFFSET_CURRENT));
  getLine(file, 100);
  SHOW(FGetC(file));
  getLine(file, 100);
  getLine(file, 100);
  SHOW(FGetC(file));
  TRY(UnGetC(file, -1));
  SHOW(FGetC(file));
  COUNT(Seek(file, 0, OFFSET_BEGINNING));
  SHOW(FRead(file, text, 4, 2));
  TRY(Flush(file));
  COUNT(Read(file, text, 1));
  SHOW(FRead(file, text, 4, 5));
  SHOW(FRead(file, text, 1, 1));
  Close(file);
}

static void writing(void) {
  LONG file = Open("new", MODE_READWRITE);
  SHOW(FPutC(file, 'a'));
  SHOW(FPuts(file, "bc"));
  SHOW(FWrite(file, "defghi", 2, 3));
  SHOW(FWrite(file, "x", 1, 0));
  SHOW(VFPrintf(file, "%03ld", TAG_LIST(7)));
  showFile("new");
  TRY(Flush(file));
  COUNT(Write(file, "W", 1));
  FPutC(file, 'z');
  COUNT(Seek(file, 1, OFFSET_BEGINNING));
  SHOW(FGetC(file));
  FPutC(file, 'C');
  SHOW(FGetC(file));
  Close(file);
  showFile("new");
}

static void buffering(void) {
  for (LONG type = BUF_LINE; type <= BUF_NONE; type++) {
    LONG file = Open("new", MODE_READWRITE);
    SetFileSize(file, 0, OFFSET_BEGINNING);
    SHOW(SetVBuf(file, 0, type, 512));
    FPuts(file, "line\nrest");
    showFile("new");
    Close(file);
  }
}

static void badMode(void) {
  LONG file = Open("new", MODE_OLDFILE);
  SetIoErr(1);
  SHOW(SetVBuf(file, 0, BUF_NONE + 1, -1) != 0);
  SHOW(IoErr());
  Close(file);
}

/* Read and Write go past the buffer, and leave what it holds. */
static void unflushed(void) {
  LONG file = Open("new", MODE_NEWFILE);
  FPuts(file, "buffered");
  Write(file, "raw", 3);
  Close(file);
  showFile("new");
  file = Open("new", MODE_OLDFILE);
  SHOW(FGetC(file));
  COUNT(Read(file, text, 1));
  SHOW(FGetC(file));
  Close(file);
}

/* Far more than a buffer holds, in pieces that do not divide it. */
static void longFile(void) {
  LONG file = Open("long", MODE_NEWFILE), wrong = 0;
  for (LONG n = 0; n < 3000; n++) FWrite(file, &n, 4, 1), FPutC(file, n & 255);
  COUNT(Seek(file, 0, OFFSET_BEGINNING));
  for (LONG n = 0, got; n < 3000; n++) {
    wrong += FRead(file, &got, 4, 1) != 1 || got != n || FGetC(file) != (n & 255);
    UnGetC(file, -1);
    wrong += FGetC(file) != (n & 255);
  }
  SHOW(wrong);
  Close(file);
}

static void run(void) {
  reading();
  writing();
  buffering();
  badMode();
  unflushed();
  longFile();
  VFWritef(Output(), "%S|%T5|%C|%O4|%X4|%I5|%N|%$%U3|%IA|%%\n", TAG_LIST((LONG)"s", (LONG)"t", 'c', 8, 255, -12, -345, 0, 7, 1));
  SHOW(WriteChars("chars ", 6));
}
