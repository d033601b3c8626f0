/* The server takes a message and forgets to reply. */
#include "misuse.h"

static struct MsgPort *service;
static struct Message question;

static void server(void) {
  service = newPort();
  for (;;) {
    WaitPort(service);
    GetMsg(service);
  }
}

int main(void) {
  spawn("server", -1, server);
  Delay(1);
  question.replyPort = newPort();
  PutMsg(service, &question);
  WaitPort(question.replyPort); /* expect: deadlock */
  return 0;
}
