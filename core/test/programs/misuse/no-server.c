/* The port was not found, so no reply can come. The deadlock is a repeat of that one fault. */
#include "misuse.h"

int main(void) {
  static struct Message question;
  question.replyPort = newPort();
  Forbid();
  PutMsg(FindPort("absent"), &question); /* expect: bad-argument count=2 */
  Permit();
  WaitPort(question.replyPort);
  return 0;
}
