/* Just enough of the input, keyboard and console devices, keymap.library and Commodities. Include gui.h first, if at all. */
#ifndef INPUT_H
#define INPUT_H
#include "exec.h"

#ifndef GUI_H
struct InputEvent { APTR next; UBYTE class, subClass; UWORD code, qualifier; WORD x, y; ULONG secs, micro; };
enum { IECLASS_RAWKEY = 1, IECLASS_RAWMOUSE, IECODE_UP = 0x80, IND_ADDHANDLER = 9, IND_REMHANDLER, IND_WRITEEVENT };
#endif
struct NewBroker { BYTE version; const char *name, *title, *description; WORD unique, flags; BYTE pri; struct MsgPort *port; WORD channel; };
struct IX { UBYTE version, class; UWORD code, codeMask, qualifier, qualifierMask, same; };
struct ConUnit { struct MsgPort port; APTR window; WORD x, y, xMax, yMax, xSize, ySize, xOrigin, yOrigin; };

enum { IECLASS_TIMER = 6, KBD_READMATRIX = 10, KBD_ADDRESETHANDLER, KBD_REMRESETHANDLER, GPD_READEVENT = 9, GPD_ASKCTYPE, GPD_SETCTYPE, GPD_SETTRIGGER = 13 };
enum { LSHIFT = 1, RSHIFT = 2, CAPSLOCK = 4, CONTROL = 8, LALT = 16, RALT = 32, RCOMMAND = 128, NUMERICPAD = 256, REPEAT = 512 };
enum { CX_FILTER = 1, CX_SEND = 3, CX_SIGNAL, CX_TRANSLATE, CX_BROKER, CX_DEBUG, CX_CUSTOM, NB_VERSION = 5, NBU_UNIQUE = 1, NBU_NOTIFY };
enum { CONU_LIBRARY = -1, CONU_STANDARD, CONU_CHARMAP, CON_READ = 2, CON_WRITE };

static struct Library *KeymapBase, *CxBase;

#define AskKeyMapDefault() CALL0(KeymapBase, 36)
#define MapRawKey(a, b, c, d) (WORD) CALL4(KeymapBase, 42, a0, a, a1, b, d1, c, a2, d)
#define MapANSI(a, b, c, d, e) CALL5(KeymapBase, 48, a0, a, d0, b, a1, c, d1, d, a2, e)
#define RawKeyConvert(device, a, b, c, d) CALL4(device, 48, a0, a, a1, b, d1, c, a2, d)

#define CreateCxObj(a, b, c) (APTR) CALL3(CxBase, 30, d0, a, a0, b, a1, c)
#define CxBroker(a, b) (APTR) CALL2(CxBase, 36, a0, a, d0, b)
#define ActivateCxObj(a, b) CALL2(CxBase, 42, a0, a, d0, b)
#define DeleteCxObj(a) CALL1(CxBase, 48, a0, a)
#define DeleteCxObjAll(a) CALL1(CxBase, 54, a0, a)
#define CxObjType(a) CALL1(CxBase, 60, a0, a)
#define CxObjError(a) CALL1(CxBase, 66, a0, a)
#define ClearCxObjError(a) CALL1(CxBase, 72, a0, a)
#define AttachCxObj(a, b) CALL2(CxBase, 84, a0, a, a1, b)
#define InsertCxObj(a, b, c) CALL3(CxBase, 96, a0, a, a1, b, a2, c)
#define SetFilter(a, b) CALL2(CxBase, 120, a0, a, a1, b)
#define ParseIX(a, b) CALL2(CxBase, 132, a0, a, a1, b)
#define CxMsgType(a) CALL1(CxBase, 138, a0, a)
#define CxMsgData(a) (APTR) CALL1(CxBase, 144, a0, a)
#define CxMsgID(a) CALL1(CxBase, 150, a0, a)
#define DisposeCxMsg(a) CALL1(CxBase, 168, a0, a)
#define InvertKeyMap(a, b, c) (WORD) CALL3(CxBase, 174, d0, a, a0, b, a1, c)
#define AddIEvents(a) CALL1(CxBase, 180, a0, a)
#define MatchIX(a, b) (WORD) CALL2(CxBase, 204, a0, a, a1, b)

static inline struct IOStdReq *openUnit(const char *name, LONG unit, APTR data) {
  struct MsgPort *port = (APTR)CreateMsgPort();
  struct IOStdReq *request = (APTR)CreateIORequest(port, sizeof *request);
  if (request) request->data = data;
  if (request && !OpenDevice(name, unit, request, 0)) return request;
  DeleteIORequest(request);
  DeleteMsgPort(port);
  return 0;
}

static inline void closeUnit(struct IOStdReq *request) {
  struct MsgPort *port = request->io.message.replyPort;
  CloseDevice(request);
  DeleteIORequest(request);
  DeleteMsgPort(port);
}

static inline LONG command(struct IOStdReq *request, int number, const void *data, LONG length) {
  request->io.command = number;
  request->data = (APTR)data;
  request->length = length;
  return (BYTE)DoIO(request);
}

static inline void writeKey(struct IOStdReq *input, int code, int qualifier) {
  struct InputEvent event = {0, IECLASS_RAWKEY, 0, code, qualifier};
  command(input, IND_WRITEEVENT, &event, sizeof event);
}

static inline void printBytes(const char *label, const UBYTE *bytes, LONG count) {
  print("%s:", (LONG)label);
  for (int i = 0; i < count; i++) print(" %02lx", bytes[i]);
  PutStr(count < 0 ? " overflow\n" : "\n");
}

#endif
