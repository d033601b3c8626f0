/* Posts a clip, satisfies the post, and sees a writer wait for a reader. */
#include "stock.h"

enum { CMD_READ = 2, CMD_WRITE, CMD_UPDATE, CBD_POST = 9, CBD_CURRENTREADID, CBD_CURRENTWRITEID, CBD_CHANGEHOOK };

LONG changed(APTR hook, APTR unit, LONG *message) { print("changed by command %ld\n", message[1]); return 0; }
HOOK(changedEntry, changed);
static struct Hook hook = {{0}, changedEntry};

static APTR prepared(struct IOClipReq *request, int command, const void *data, LONG length) {
  request->io.command = command;
  request->data = (APTR)data;
  request->length = length;
  return request;
}

LONG guiMain(void) {
  struct MsgPort *port = (APTR)CreateMsgPort(), *satisfy = (APTR)CreateMsgPort();
  struct IOClipReq *writer = (APTR)CreateIORequest(port, sizeof *writer), *reader = (APTR)CreateIORequest(port, sizeof *reader);
  char text[8] = {0};
  if (OpenDevice("clipboard.device", 3, writer, 0) || OpenDevice("clipboard.device", 3, reader, 0)) return 20;
  DoIO(prepared(writer, CBD_CHANGEHOOK, &hook, 1));
  DoIO(prepared(writer, CBD_POST, satisfy, 0));
  LONG posted = writer->id;
  SendIO(prepared(reader, CMD_READ, text, 3));
  print("the reader waits: %ld, asked for the data: %ld\n", !CheckIO(reader), GetMsg(satisfy) != 0);
  DoIO(prepared(writer, CMD_WRITE, "abcdef", 6));
  DoIO(prepared(writer, CMD_UPDATE, 0, 0));
  WaitIO(reader);
  print("read %s, the posted clip: %ld\n", (LONG)text, reader->id == posted);

  writer->id = writer->offset = 0;
  SendIO(prepared(writer, CMD_WRITE, "xy", 2));
  print("the writer waits: %ld\n", !CheckIO(writer));
  DoIO(prepared(reader, CMD_READ, 0, 100));
  print("skipped %ld\n", reader->actual);
  WaitIO(writer);
  DoIO(prepared(writer, CMD_UPDATE, 0, 0));
  DoIO(prepared(reader, CBD_CURRENTREADID, 0, 0));
  print("a newer clip: %ld\n", reader->id > posted);
  writer->id = posted;
  print("obsolete: %ld\n", DoIO(prepared(writer, CMD_WRITE, "z", 1)));

  DoIO(prepared(writer, CBD_CHANGEHOOK, &hook, 0));
  CloseDevice(reader);
  CloseDevice(writer);
  DeleteIORequest(reader);
  DeleteIORequest(writer);
  DeleteMsgPort(satisfy);
  DeleteMsgPort(port);
  return 0;
}
