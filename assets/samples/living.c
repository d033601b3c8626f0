/*
 * A small system that goes on until Ctrl-C, so that every list has something to show.
 *
 * "sensor" posts readings to a public port. "archivist" files them under a semaphore, which
 * "auditor" also wants and holds for long. "echo" answers the main task's questions.
 * Everything sleeps nearly all the time.
 */
#include "exec.h"

enum { KEPT_READINGS = 24, MILLISECOND = 1000 };
enum { OFFSET_BEGINNING = -1, FIND_PORT = -390 };

struct Reading { struct Message message; ULONG number; UBYTE samples[24]; };

static struct Task *boss;
static struct Semaphore archiveLock = {{.name = "living.archive"}};
static struct List archive;
static LONG filed, kept;
ULONG interrupts, events, lookups;

/* --- Sleeping on timer.device --- */

static struct TimeRequest *openTimer(void) {
  struct MsgPort *port = (APTR)CreateMsgPort();
  struct TimeRequest *timer = (APTR)CreateIORequest(port, sizeof *timer);
  if (timer && !OpenDevice("timer.device", UNIT_MICROHZ, timer, 0)) return timer;
  DeleteIORequest(timer);
  DeleteMsgPort(port);
  return 0;
}

static void closeTimer(struct TimeRequest *timer) {
  if (!timer) return;
  struct MsgPort *port = timer->io.message.replyPort;
  CloseDevice(timer);
  DeleteIORequest(timer);
  DeleteMsgPort(port);
}

/* Returns false if Ctrl-C came first, or if there is no timer. */
static int nap(struct TimeRequest *timer, ULONG seconds, ULONG micros) {
  if (!timer) return 0;
  timer->io.command = TR_ADDREQUEST;
  timer->secs = seconds;
  timer->micro = micros;
  SendIO(timer);
  ULONG got = 0;
  while (!CheckIO(timer) && !(got & CTRL_C)) got = Wait(1 << timer->io.message.replyPort->sigBit | CTRL_C);
  AbortIO(timer);
  WaitIO(timer);
  return !(got & CTRL_C);
}

/* --- Public ports --- */

static struct MsgPort *openPort(const char *name) {
  struct MsgPort *port = (APTR)CreateMsgPort();
  if (!port) return 0;
  port->node.name = name;
  AddPort(port);
  return port;
}

/* A public port may go at any time, so finding and using it are one step. */
static int post(const char *name, struct Message *message) {
  Forbid();
  struct MsgPort *port = (APTR)FindPort(name);
  if (port) PutMsg(port, message);
  Permit();
  return port != 0;
}

/* --- Code that the system calls --- */

/* A server on the interrupt that timer.device uses. It returns 0 so that the others run too. */
LONG countInterrupt(void) { interrupts++; return 0; }
ENTRY(interruptEntry, countInterrupt);
static struct Interrupt server = {{.type = NT_INTERRUPT, .name = "living.counter"}, 0, interruptEntry};

/* A soft interrupt, which each message to its port causes. */
static struct Interrupt softInterrupt;
static struct MsgPort eventPort = {{.name = "living.events"}, PA_SOFTINT, 0, &softInterrupt};
LONG takeEvents(void) { while (GetMsg(&eventPort)) events++; return 0; }
ENTRY(softEntry, takeEvents);
static struct Interrupt softInterrupt = {{.type = NT_INTERRUPT, .name = "living.softint"}, 0, softEntry};

/* A low-memory handler: try `avail flush` in the Monitor. It runs inside Forbid. */
LONG emptyArchive(void) {
  if (!kept) return MEM_DID_NOTHING;
  for (; kept; kept--) FreeVec(RemHead(&archive));
  return MEM_ALL_DONE;
}
ENTRY(lowMemoryEntry, emptyArchive);
static struct Interrupt lowMemory = {{.type = NT_INTERRUPT, .pri = 10, .name = "living.archive"}, 0, lowMemoryEntry};

/* A patch that counts the calls of FindPort, and passes them on. */
APTR oldFindPort;
void countLookup(void);
__asm(".text\ncountLookup: addq.l #1,lookups\nmove.l oldFindPort,-(%sp)\nrts");

/* The one function of living.resource. */
static LONG readingsFiled(void) { return filed; }

/* --- The workers --- */

/* A worker ends inside Forbid, or its code could be unloaded while it still runs. */
static void leave(void) {
  Forbid();
  Signal(boss, CTRL_F);
}

static void sensor(void) {
  struct TimeRequest *timer = openTimer();
  for (ULONG number = 1; nap(timer, 0, 400 * MILLISECOND); number++) {
    struct Reading *reading = (APTR)AllocVec(sizeof *reading, MEMF_PUBLIC | MEMF_CLEAR);
    if (!reading) continue;
    reading->message.length = sizeof *reading;
    reading->number = number;
    for (ULONG i = 0; i < sizeof reading->samples; i++) reading->samples[i] = number ^ i;
    if (!post("living.readings", &reading->message)) FreeVec(reading);
  }
  closeTimer(timer);
  leave();
}

static void file(struct Reading *reading) {
  Forbid();
  if (kept == KEPT_READINGS) emptyArchive();
  AddTail(&archive, reading);
  kept++;
  filed++;
  Permit();
}

static void archivist(void) {
  struct TimeRequest *timer = openTimer();
  struct MsgPort *port = openPort("living.readings");
  struct Reading *reading;
  while (port && nap(timer, 1, 300 * MILLISECOND)) {
    ObtainSemaphore(&archiveLock);
    while ((reading = (APTR)GetMsg(port))) file(reading);
    ReleaseSemaphore(&archiveLock);
  }
  if (port) RemPort(port);
  while (port && (reading = (APTR)GetMsg(port))) FreeVec(reading);
  DeleteMsgPort(port);
  closeTimer(timer);
  leave();
}

static void auditor(void) {
  static struct Message event;
  struct TimeRequest *timer = openTimer();
  for (int goesOn = 1; goesOn && nap(timer, 0, 700 * MILLISECOND);) {
    ObtainSemaphore(&archiveLock);
    goesOn = nap(timer, 2, 200 * MILLISECOND);
    ReleaseSemaphore(&archiveLock);
    post("living.events", &event);
  }
  closeTimer(timer);
  leave();
}

static void echo(void) {
  struct MsgPort *port = openPort("living.echo");
  for (ULONG got = 0; port && !(got & CTRL_C);) {
    got = Wait(1 << port->sigBit | CTRL_C);
    if (got & CTRL_C) RemPort(port);
    for (struct Message *question; (question = (APTR)GetMsg(port));) ReplyMsg(question);
  }
  DeleteMsgPort(port);
  leave();
}

static const struct { const char *name; int priority; void (*code)(void); } workers[] = {
  {"sensor", 5, sensor}, {"archivist", 0, archivist}, {"auditor", -5, auditor}, {"echo", 1, echo},
};
enum { WORKERS = sizeof workers / sizeof *workers };

/* --- The main task --- */

static void debug(const char *text) {
  while (*text) RawPutChar(*text++);
}

/* Looks for things that are not there, as programs do. The Calls pane shows the failures. */
static void lookForExtras(void) {
  LONG prefs = Open("ENV:living.prefs", MODE_OLDFILE);
  if (prefs) Close(prefs);
  CloseLibrary(OpenLibrary("weather.library", 1));
  debug("living: looked for ENV:living.prefs and weather.library\n");
}

static void live(struct TimeRequest *timer, struct MsgPort *replies, LONG log) {
  struct Message question = {.replyPort = replies, .length = sizeof question};
  ULONG round = 0;
  PutStr("A small system is running. Ctrl-C ends it.\n");
  do {
    if (post("living.echo", &question)) {
      WaitPort(replies);
      GetMsg(replies);
    }
    if ((round & 3) == 0) lookForExtras();
    if ((round++ & 3) == 1) print("%ld readings filed, %ld interrupts, %ld port lookups\n", filed, interrupts, lookups);
    Flush(Output());
    Seek(log, 0, OFFSET_BEGINNING);
    Write(log, &filed, sizeof filed);
  } while (nap(timer, 3, 0));
}

static void install(struct Library *resource) {
  resource->node.type = NT_RESOURCE;
  resource->node.name = "living.resource";
  resource->version = 1;
  AddResource(resource);
  NewList(&archive);
  AddSemaphore(&archiveLock);
  AddPort(&eventPort);
  AddIntServer(INTB_PORTS, &server);
  AddMemHandler(&lowMemory);
  Forbid();
  oldFindPort = (APTR)SetFunction(SysBase, FIND_PORT, countLookup);
  for (int i = 0; i < WORKERS; i++) spawn(workers[i].name, workers[i].priority, workers[i].code);
  Permit();
}

static void uninstall(struct Library *resource) {
  /* They are looked up by name, since the user may have ended some of them already. */
  Forbid();
  for (int i = 0; i < WORKERS; i++) {
    struct Task *task = (APTR)FindTask(workers[i].name);
    if (task) Signal(task, CTRL_C);
  }
  for (int i = 0; i < WORKERS; i++)
    while (FindTask(workers[i].name)) Wait(CTRL_F);
  Permit();
  SetFunction(SysBase, FIND_PORT, oldFindPort);
  RemMemHandler(&lowMemory);
  RemIntServer(INTB_PORTS, &server);
  RemPort(&eventPort);
  RemSemaphore(&archiveLock);
  RemResource(resource);
  emptyArchive();
}

int main(void) {
  static const APTR functions[] = {readingsFiled, (APTR)-1};
  boss = (APTR)FindTask(0);
  struct Library *resource = (APTR)MakeLibrary(functions, 0, 0, sizeof *resource, 0);
  struct TimeRequest *timer = openTimer();
  struct MsgPort *replies = (APTR)CreateMsgPort();
  LONG lock = Lock("T:", SHARED_LOCK), log = Open("T:living.log", MODE_NEWFILE);
  int isReady = resource && timer && replies && lock && log;
  if (isReady) {
    install(resource);
    live(timer, replies, log);
    uninstall(resource);
    PutStr("Everything is put away.\n");
  }
  if (log) Close(log);
  UnLock(lock);
  DeleteMsgPort(replies);
  closeTimer(timer);
  if (resource) FreeMem((char *)resource - resource->negSize, resource->negSize + resource->posSize);
  return isReady ? 0 : 20;
}
