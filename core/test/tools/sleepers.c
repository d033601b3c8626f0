/* Leaves a task asleep in each way that the Tasks view can name, and waits for a line of input. */
#include "exec.h"

static struct Semaphore gate, spare;
static struct MsgPort handMade;
static struct Interrupt audio = {{.type = NT_INTERRUPT, .name = "audio"}, 0, 0};
static struct Node bare = {.type = NT_RESOURCE, .name = "bare.resource"};
ULONG tail[] = {0x800003f4, 7, 0};
ULONG tags[] = {0x80000001, -2, 1, 0, 3, 1, 0x80000002, 0, 2, (ULONG)tail};
ULONG circle[] = {2, (ULONG)circle};

static void atPort(void) {
  handMade.sigBit = AllocSignal(-1);
  handMade.sigTask = (APTR)FindTask(0);
  NewList(&handMade.messages);
  WaitPort(&handMade);
}

static void atGate(void) { ObtainSemaphoreShared(&gate); }
static void inDelay(void) { Delay(500); }
static void onSignals(void) { Wait(CTRL_D | 1 << 20); }
static void forEver(void) { Wait(0); }

static void atList(void) {
  struct List list;
  NewList(&list);
  AddTail(&list, &spare);
  AddTail(&list, &gate);
  ObtainSemaphoreList(&list);
}

static void deep(void) {
  volatile char buffer[2000];
  for (ULONG i = 0; i < sizeof buffer; i++) buffer[i] = 1;
}

static void wasDeep(void) {
  void (*volatile call)(void) = deep;
  call();
  Wait(CTRL_C);
}

int main(void) {
  char line[8];
  InitSemaphore(&gate);
  InitSemaphore(&spare);
  ObtainSemaphore(&gate);
  ObtainSemaphore(&gate);
  SetIntVector(INTB_AUD0, &audio);
  AddResource(&bare);
  OpenLibrary("answer.library", 0);
  spawn("atPort", 1, atPort);
  spawn("atGate", 1, atGate);
  spawn("atList", 1, atList);
  spawn("inDelay", 1, inDelay);
  spawn("onSignals", 1, onSignals);
  spawn("forEver", 1, forEver);
  spawn("wasDeep", 1, wasDeep);
  Read(Input(), line, sizeof line);
  return 0;
}
