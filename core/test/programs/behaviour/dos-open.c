/* The modes of Open, who may share a file, and unbuffered I/O. */
#include "dos-test.h"

static void modes(void) {
  makeDir("dir");
  TRY(Open("file", MODE_OLDFILE));
  TRY(Open("dir", MODE_OLDFILE));
  TRY(Open("dir", MODE_NEWFILE));
  TRY(Open("dir", MODE_READWRITE));
  TRY(Open("", MODE_OLDFILE));
  TRY(Open("none/file", MODE_NEWFILE));
  TRY(Open("NONE:file", MODE_OLDFILE));
  Close(TRY(Open("file", MODE_READWRITE)));
  TRY(Open("file/file", MODE_NEWFILE));
  TRY(Open("file", 1234));
  makeFile("file", "contents");
  Close(TRY(Open("FILE", MODE_READWRITE)));
  showFile("file");
  Close(TRY(Open("FILE", MODE_NEWFILE)));
  showFile("file");
}

static void sharing(void) {
  for (LONG mode = MODE_READWRITE; mode <= MODE_NEWFILE; mode++) {
    print("while open in mode %ld\n", mode);
    LONG first = Open("file", mode), second;
    if ((second = TRY(Open("file", MODE_OLDFILE)))) Close(second);
    if ((second = TRY(Open("file", MODE_READWRITE)))) Close(second);
    if ((second = TRY(Open("file", MODE_NEWFILE)))) Close(second);
    UnLock(TRY(Lock("file", SHARED_LOCK)));
    UnLock(TRY(Lock("file", EXCLUSIVE_LOCK)));
    TRY(DeleteFile("file"));
    Close(first);
  }
}

static void positions(void) {
  makeFile("file", "0123456789");
  LONG file = Open("file", MODE_OLDFILE), other = Open("file", MODE_OLDFILE);
  COUNT(Read(file, text, 4));
  COUNT(Write(file, "ab", 2));
  COUNT(Read(file, text, 0));
  COUNT(Write(file, text, 0));
  COUNT(Read(file, text, 100));
  COUNT(Read(file, text, 100));
  COUNT(Seek(file, -3, OFFSET_END));
  COUNT(Seek(file, -2, OFFSET_CURRENT));
  COUNT(Seek(file, 1, OFFSET_END));
  COUNT(Seek(file, -1, OFFSET_BEGINNING));
  COUNT(Seek(file, 11, OFFSET_BEGINNING));
  COUNT(Seek(file, 9, OFFSET_BEGINNING));
  COUNT(Write(file, "xyz", 3));
  showFile("file");

  COUNT(SetFileSize(file, 20, OFFSET_BEGINNING));
  COUNT(Seek(file, 0, OFFSET_END));
  COUNT(SetFileSize(file, -12, OFFSET_END));
  COUNT(Seek(file, 0, OFFSET_CURRENT));
  COUNT(SetFileSize(file, -9, OFFSET_CURRENT));
  Seek(other, 6, OFFSET_BEGINNING);
  COUNT(SetFileSize(file, 2, OFFSET_BEGINNING));
  COUNT(Seek(other, 0, OFFSET_CURRENT));
  showFile("file");
  SHOW(IsInteractive(file));
  TRY(SetMode(file, 1));
  Close(other);
  TRY(Close(file));
  SHOW(Close(0) != 0);
}

static void nil(void) {
  TRY(Open("nil:anything", MODE_NEWFILE));
  LONG file = TRY(Open("nil:", MODE_NEWFILE));
  COUNT(Write(file, "abc", 3));
  COUNT(Read(file, text, 3));
  SHOW(FGetC(file));
  SHOW(IsInteractive(file));
  SetIoErr(123);
  Close(file);
  SHOW(IoErr());
}

static void run(void) {
  modes();
  sharing();
  positions();
  nil();
}
