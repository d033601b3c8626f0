/* Writes IFF data to a file, to the clipboard and to a stream that cannot seek, and parses it. */
#include "stock.h"

static UBYTE bytes[200];
static LONG position, length;

LONG stream(APTR hook, APTR iff, LONG *command) {
  UBYTE *buffer = (APTR)command[1];
  if (command[0] == 0) position = 0;
  for (LONG i = 0; (command[0] == 2 || command[0] == 3) && i < command[2]; i++) {
    if (command[0] == 3) bytes[length++] = buffer[i];
    else if (position < length) buffer[i] = bytes[position++];
    else return 1;
  }
  return command[0] == 4;
}
LONG entered(APTR hook, const char *object, LONG *command) { print("%s %ld\n", (LONG)object, *command); return 0; }
LONG purged(APTR hook, APTR item, LONG *command) { print("purged %ld\n", *command); FreeLocalItem(item); return 0; }
HOOK(streamEntry, stream);
HOOK(enteredEntry, entered);
HOOK(purgedEntry, purged);
static struct Hook streamHook = {{0}, streamEntry}, handler = {{0}, enteredEntry}, purge = {{0}, purgedEntry};

static void chunk(APTR iff, const char *id, const char *text, LONG count, LONG size) {
  PushChunk(iff, 0, ID(id), size);
  WriteChunkBytes(iff, text, count);
  PopChunk(iff);
}

static void write(APTR iff) {
  OpenIFF(iff, IFFF_WRITE);
  PushChunk(iff, ID("TEST"), ID("LIST"), -1);
  PushChunk(iff, ID("TEST"), ID("PROP"), -1);
  chunk(iff, "HEAD", "shared", 7, -1);
  chunk(iff, "NOTE", "one", 4, 4);
  PopChunk(iff);
  PushChunk(iff, ID("TEST"), ID("FORM"), -1);
  chunk(iff, "NOTE", "two", 4, -1);
  chunk(iff, "SKIP", "x", 1, -1);
  chunk(iff, "BODY", "abcdefg", 7, -1);
  PopChunk(iff);
  print("written: %ld\n", PopChunk(iff));
  CloseIFF(iff);
}

static void scan(APTR iff) {
  char text[8] = {0};
  OpenIFF(iff, IFFF_READ);
  print("scan: %ld\n", ParseIFF(iff, IFFPARSE_SCAN));
  LONG *property = (APTR)FindProp(iff, ID("TEST"), ID("HEAD"));
  if (property) print("property of %ld: %s\n", property[0], property[1]);
  for (LONG *item = (APTR)FindCollection(iff, ID("TEST"), ID("NOTE")); item; item = (APTR)item[0]) print("note %s\n", item[2]);
  LONG records = ReadChunkRecords(iff, text, 2, 10), rest = ReadChunkBytes(iff, text + 6, 10);
  print("%ld records and %ld byte: %s\n", records, rest, (LONG)text);
  print("end: %ld\n", ParseIFF(iff, IFFPARSE_SCAN));
  CloseIFF(iff);
}

static void step(struct IFFHandle *iff) {
  char id[5], type[5];
  LONG result;
  OpenIFF(iff, IFFF_READ);
  while ((result = ParseIFF(iff, IFFPARSE_RAWSTEP)) == 0 || result == -2) {
    struct ContextNode *top = (APTR)CurrentChunk(iff);
    if (!result) print("%ld %s %s %ld\n", iff->depth, IDtoStr(top->id, id), IDtoStr(top->type, type), top->size);
  }
  print("steps end: %ld\n", result);
  CloseIFF(iff);
}

static void test(void) {
  struct IFFHandle *iff = (APTR)AllocIFF();
  print("no hook: %ld\n", OpenIFF(iff, IFFF_READ));
  PropChunk(iff, ID("TEST"), ID("HEAD"));
  CollectionChunk(iff, ID("TEST"), ID("NOTE"));
  StopChunks(iff, ((ULONG[]){ID("TEST"), ID("BODY")}), 1);
  EntryHandler(iff, ID("TEST"), ID("SKIP"), IFFSLI_ROOT, &handler, "entry");
  ExitHandler(iff, ID("TEST"), ID("FORM"), IFFSLI_ROOT, &handler, "exit");

  iff->stream = Open("RAM:test.iff", MODE_NEWFILE);
  InitIFFasDOS(iff);
  write(iff);
  Seek(iff->stream, 0, -1);
  scan(iff);
  Seek(iff->stream, 0, -1);
  step(iff);
  Close(iff->stream);

  InitIFF(iff, 0, &streamHook);
  write(iff);
  print("%ld bytes\n", length);
  scan(iff);
  bytes[19] = 0x7f;
  step(iff);
  bytes[0] = 'X';
  step(iff);

  if ((iff->stream = OpenClipboard(0))) {
    InitIFFasClip(iff);
    for (int i = 0; i < 2; i++) write(iff), scan(iff);
    CloseClipboard(iff->stream);
  }

  APTR item = (APTR)AllocLocalItem(1, 2, 3, 8);
  SetLocalItemPurge(item, &purge);
  print("no scope: %ld\n", StoreLocalItem(iff, item, IFFSLI_PROP));
  StoreLocalItem(iff, item, IFFSLI_ROOT);
  print("found: %ld\n", FindLocalItem(iff, 1, 2, 3) == (LONG)item);
  print("good: %ld %ld %ld %ld\n", GoodID(ID("abc ")) != 0, GoodID(ID(" abc")) != 0, GoodType(ID("8SVX")) != 0, GoodType(ID("abcd")) != 0);
  FreeIFF(iff);
}

LONG guiMain(void) { return withLibrary(&IFFParseBase, "iffparse.library", test); }
