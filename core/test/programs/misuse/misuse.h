/* These helpers are shared by the tests of misuse. */
#include "dos.h"
#include "exec.h"

static inline struct MsgPort *newPort(void) { return (APTR)CreateMsgPort(); }
static inline struct TimeRequest *newRequest(struct MsgPort *port) { return (APTR)CreateIORequest(port, sizeof(struct TimeRequest)); }
static inline LONG openTimer(struct TimeRequest *request) { return OpenDevice("timer.device", UNIT_MICROHZ, request, 0); }

static inline struct TimeRequest *delayOf(struct TimeRequest *request, ULONG micros) {
  request->io.command = TR_ADDREQUEST;
  request->secs = 0;
  request->micro = micros;
  return request;
}

static inline LONG lengthOf(struct List *list) {
  LONG length = 0;
  for (struct Node *node = list->head; node->succ; node = node->succ) length++;
  return length;
}

/* Calls an Exec function whose argument is in A1, with dos.library's base in A6. */
#define WITH_DOS_BASE(lvo, argument) ({ \
  ULONG t_ = (ULONG)(argument); REG(a2, (char *)SysBase - lvo); REG(a1, t_); \
  __asm volatile("move.l %%a6,-(%%sp)\nmove.l DOSBase,%%a6\njsr (%1)\nmove.l (%%sp)+,%%a6" : "+a"(a1) : "a"(a2) : "d0", "d1", "a0", "cc", "memory"); })
