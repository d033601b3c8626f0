/* A call that would break a list is ignored, so each list is still whole afterwards. */
#include "misuse.h"

static struct List list, unset;
static struct Node nodes[4];
static struct MsgPort zeroed;
static struct Message messages[3];
static struct Semaphore semaphore, nameless;

LONG serve(void) { return 0; }
ENTRY(code, serve);
static struct Interrupt servers[4] = {{.code = code}, {.code = code}, {.code = code}}, handler = {.code = code};

int main(void) {
  NewList(&list);
  for (int i = 0; i < 3; i++) AddTail(&list, &nodes[i]);
  AddHead(&list, &nodes[0]); /* expect: bad-argument */
  Remove(&nodes[1]);
  Remove(&nodes[1]); /* expect: bad-argument */
  Remove(&nodes[3]); /* expect: bad-argument */
  print("%ld nodes\n", lengthOf(&list));
  AddTail(&unset, &nodes[1]); /* expect: bad-argument count=2 */
  RemHead(&unset);

  struct MsgPort *port = newPort(), *replies = newPort();
  static struct MsgPort private;
  RemPort(&private); /* expect: bad-argument */
  PutMsg(&zeroed, &messages[0]); /* expect: bad-argument */
  PutMsg(port, &messages[1]);
  PutMsg(port, &messages[1]); /* expect: bad-argument */
  print("%ld message\n", lengthOf(&port->messages));
  GetMsg(port);
  messages[2].replyPort = replies;
  PutMsg(port, &messages[2]);
  ReplyMsg(WaitPort(port)); /* expect: bad-argument count=3 */
  DeleteMsgPort(port);
  DeleteMsgPort(replies);

  semaphore.node.name = "twice";
  AddSemaphore(&semaphore);
  AddSemaphore(&semaphore); /* expect: bad-argument */
  RemSemaphore(&semaphore);
  AddSemaphore(&nameless); /* expect: bad-argument */
  RemSemaphore(&nameless);

  AddIntServer(INTB_VERTB, &servers[0]);
  AddIntServer(INTB_VERTB, &servers[0]); /* expect: bad-argument */
  RemIntServer(INTB_VERTB, &servers[0]);
  RemIntServer(INTB_VERTB, &servers[1]); /* expect: bad-argument */
  AddIntServer(INTB_AUD0, &servers[2]); /* expect: bad-argument count=2 */
  RemIntServer(INTB_AUD0, &servers[2]);
  Cause(&servers[3]); /* expect: bad-argument */
  RemMemHandler(&handler); /* expect: bad-argument */

  static struct Task stackless;
  AddTask(&stackless, code, 0); /* expect: bad-argument */
  AddTask(FindTask(0), code, 0); /* expect: bad-argument */
  return 0;
}
