/* A request that cannot be sent ends with an error, so the program does not wait for ever. */
#include "misuse.h"

struct Library *TimerBase, *UtilityBase;

int main(void) {
  struct MsgPort *port = newPort();
  struct TimeRequest *requests[5];
  for (int i = 0; i < 5; i++) requests[i] = newRequest(port);

  OpenDevice("absent.device", 0, requests[0], 0);
  SendIO(requests[0]); /* expect: bad-argument count=2 */
  WaitPort(port);
  AbortIO(requests[0]);
  print("%ld\n", WaitIO(requests[0]));
  CloseDevice(requests[0]);

  openTimer(requests[1]);
  WaitIO(requests[1]); /* expect: bad-argument */
  CloseDevice(requests[1]);

  openTimer(requests[2]);
  SetSignal(0, 1 << port->sigBit);
  SendIO(delayOf(requests[2], 100));
  Wait(1 << port->sigBit);
  SendIO(delayOf(requests[2], 100)); /* expect: bad-argument */
  WaitIO(requests[2]);
  print("%ld queued\n", lengthOf(&port->messages));
  DoIO(delayOf(requests[2], 1500000)); /* expect: bad-argument */
  CloseDevice(requests[2]);

  openTimer(requests[3]);
  *requests[4] = *requests[3];
  TimerBase = requests[3]->io.device;
  CloseDevice(requests[3]);
  CloseDevice(requests[3]); /* expect: unbalanced-release */
  print("%ld\n", DoIO(delayOf(requests[4], 100))); /* expect: use-after-close */
  struct TimeVal now;
  GetSysTime(&now); /* expect: use-after-close */

  UtilityBase = (APTR)OpenLibrary("utility.library", 37);
  CloseLibrary(UtilityBase);
  print("%lc\n", ToUpper('a')); /* expect: use-after-close count=2 */
  ToLower('A');

  for (int i = 0; i < 5; i++) DeleteIORequest(requests[i]);
  DeleteMsgPort(port);
  return 0;
}
