/* Each function makes one mistake with Commodities. commodities.c is the correct twin. */
#include "input.h"

static struct IOStdReq *input;

#define PLAN(text, replies) ({ static struct NewBroker plan = {NB_VERSION, text, "", ""}; plan.port = replies; &plan; })

static APTR sendingTo(struct MsgPort *port) {
  APTR broker = CxBroker(PLAN("Sender", 0), 0), filter = CreateCxObj(CX_FILTER, "f1", 0);
  AttachCxObj(filter, CreateCxObj(CX_SEND, port, 1));
  AttachCxObj(broker, filter);
  ActivateCxObj(broker, 1);
  return broker;
}

static void treeLeft(void) {
  APTR broker = CxBroker(PLAN("Left", 0), 0); /* expect: resource-leak */
  AttachCxObj(broker, CreateCxObj(CX_FILTER, "f9", 0));
  AttachCxObj(broker, CreateCxObj(CX_FILTER, "f10", 0));
}

static void childLeft(void) {
  APTR broker = CxBroker(PLAN("Parent", 0), 0);
  APTR filter = CreateCxObj(CX_FILTER, "f9", 0); /* expect: resource-leak */
  AttachCxObj(broker, filter);
  DeleteCxObj(broker);
}

static void attachedTwice(void) {
  APTR broker = CxBroker(PLAN("Twice", 0), 0), filter = CreateCxObj(CX_FILTER, "f9", 0);
  AttachCxObj(broker, filter);
  AttachCxObj(broker, filter); /* expect: bad-argument */
  DeleteCxObjAll(broker);
}

static void portFirst(void) {
  struct MsgPort *port = (APTR)CreateMsgPort();
  APTR broker = CxBroker(PLAN("Portless", port), 0);
  DeleteMsgPort(port); /* expect: freed-in-use */
  DeleteCxObjAll(broker);
  port = (APTR)CreateMsgPort();
  broker = sendingTo(port);
  DeleteMsgPort(port); /* expect: freed-in-use */
  DeleteCxObjAll(broker);
}

static void messages(void) {
  struct MsgPort *port = (APTR)CreateMsgPort();
  APTR broker = sendingTo(port);
  writeKey(input, 0x50, 0);
  writeKey(input, 0x50, 0);
  APTR message = (APTR)GetMsg(port);
  ReplyMsg(message);
  CxMsgID(message); /* expect: use-after-free */
  DeleteCxObjAll(broker);
  DeleteCxObjAll(broker); /* expect: use-after-free */
  DeleteMsgPort(port); /* expect: freed-in-use */
}

int main(void) {
  CxBase = (APTR)OpenLibrary("commodities.library", 38);
  input = openUnit("input.device", 0, 0);
  treeLeft();
  childLeft();
  attachedTwice();
  portFirst();
  messages();
  closeUnit(input);
  CloseLibrary(CxBase);
  return 0;
}
