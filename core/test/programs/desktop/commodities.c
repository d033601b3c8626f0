/* A broker with one object of each kind, and what input expressions match. */
#include "input.h"

static struct MsgPort *port;
static UWORD passed[8], count;

struct InputEvent *watch(ULONG d0, struct InputEvent *events, APTR data) {
  for (struct InputEvent *event = events; event; event = event->next)
    if (event->class == IECLASS_RAWKEY && count < 8) passed[count++] = event->code;
  return 0;
}
ENTRY(watchEntry, watch);

static void renumber(APTR message, APTR object) {
  struct InputEvent *event = CxMsgData(message);
  event->code = CxMsgID(message);
}

static APTR filtered(const char *description, APTR first, APTR second) {
  APTR filter = CreateCxObj(CX_FILTER, description, 0);
  AttachCxObj(filter, first);
  if (second) AttachCxObj(filter, second);
  return filter;
}

static void report(const char *label) {
  Delay(10);
  print("%s:", (LONG)label);
  for (APTR message; (message = (APTR)GetMsg(port)); ReplyMsg(message))
    print(" message %lx id %ld", CxMsgType(message), CxMsgID(message));
  for (int i = 0; i < count; i++) print(" key %lx", passed[i]);
  PutStr(SetSignal(0, CTRL_F) & CTRL_F ? " signal\n" : "\n");
  count = 0;
}

static void match(const char *description, int code, int qualifier) {
  struct IX ix;
  struct InputEvent event = {0, IECLASS_RAWKEY, 0, code, qualifier};
  LONG error = ParseIX(description, &ix);
  print("%s, %lx %lx: %s\n", (LONG)description, code, qualifier, (LONG)(error ? "bad" : MatchIX(&event, &ix) ? "yes" : "no"));
}

static void expressions(void) {
  match("ctrl alt f1", 0x50, CONTROL | RALT);
  match("ctrl alt f1", 0x50, CONTROL | RALT | LSHIFT);
  match("ctrl lalt f1", 0x50, CONTROL | RALT);
  match("rawkey -shift rcommand q", 0x10, RCOMMAND | RSHIFT);
  match("caps a", 0x20, CAPSLOCK);
  match("esc", 0x45 | IECODE_UP, 0);
  match("upstroke esc", 0x45 | IECODE_UP, 0);
  match("-upstroke -repeat return", 0x44, REPEAT);
  match("timer", 0x44, 0);
  match("a b", 0x20, 0);
  match("hyper a", 0x20, 0);
  struct InputEvent event = {0};
  LONG isTyped = InvertKeyMap('Q', &event, 0) != 0;
  print("Q: %ld, %lx %lx\n", isTyped, event.code, event.qualifier);
}

static void network(struct IOStdReq *input, APTR broker, struct NewBroker *plan) {
  static struct InputEvent second = {0, IECLASS_RAWKEY, 0, 0x02}, first = {&second, IECLASS_RAWKEY, 0, 0x01};
  APTR hotKey = filtered("ctrl f1", CreateCxObj(CX_SEND, port, 7), CreateCxObj(CX_TRANSLATE, 0, 0));
  AttachCxObj(broker, hotKey);
  AttachCxObj(broker, filtered("f2", CreateCxObj(CX_TRANSLATE, &first, 0), 0));
  AttachCxObj(broker, filtered("f3", CreateCxObj(CX_SIGNAL, FindTask(0), 15), 0));
  AttachCxObj(broker, filtered("2", CreateCxObj(CX_CUSTOM, renumber, 0x33), 0));
  print("errors %ld, types %ld %ld\n", CxObjError(broker), CxObjType(broker), CxObjType(hotKey));

  writeKey(input, 0x50, CONTROL), report("inactive");
  ActivateCxObj(broker, 1);
  writeKey(input, 0x50, CONTROL), report("hot key");
  writeKey(input, 0x50, 0), report("other key");
  writeKey(input, 0x51, 0), report("translated");
  writeKey(input, 0x52, 0), report("signalled");
  AddIEvents(&first), report("added");
  SetFilter(hotKey, "no such key");
  print("bad filter %ld, null %ld\n", CxObjError(hotKey), CxObjError(0));
  writeKey(input, 0x50, CONTROL), report("bad filter");

  LONG error;
  APTR twin = CxBroker(plan, &error);
  print("twin %ld, error %ld\n", twin != 0, error), report("notified");
  ActivateCxObj(broker, 0);
}

int main(void) {
  CxBase = (APTR)OpenLibrary("commodities.library", 38);
  struct IOStdReq *input = openUnit("input.device", 0, 0);
  struct Interrupt watcher = {{0, 0, NT_INTERRUPT, 51, "watcher"}, 0, watchEntry};
  port = (APTR)CreateMsgPort();
  static struct NewBroker plan = {NB_VERSION, "Test", "Title", "Description", NBU_UNIQUE | NBU_NOTIFY, 0, 0};
  plan.port = port;
  if (!CxBase || !input || !port) return 20;
  command(input, IND_ADDHANDLER, &watcher, 0);
  APTR broker = CxBroker(&plan, 0);
  if (broker) network(input, broker, &plan);
  DeleteCxObjAll(broker);
  command(input, IND_REMHANDLER, &watcher, 0);
  expressions();
  DeleteMsgPort(port);
  closeUnit(input);
  CloseLibrary(CxBase);
  return 0;
}
