/* Handlers run in input.device's task, best first, and get timer events without any screen. */
#include "input.h"

static struct Task *self, *caller;
static UWORD seen[8], count, ticks;

struct InputEvent *watch(ULONG d0, struct InputEvent *events, APTR data) {
  for (struct InputEvent *event = events; event; event = event->next) {
    if (event->class == IECLASS_TIMER && ++ticks == 5) Signal(self, CTRL_F);
    if (event->class == IECLASS_RAWKEY && count < 8) seen[count++] = event->code;
  }
  caller = (APTR)FindTask(0);
  return events;
}
ENTRY(watchEntry, watch);

struct InputEvent *change(ULONG d0, struct InputEvent *event, LONG step) {
  if (event->class != IECLASS_RAWKEY) return event;
  if (event->code == 0x45) return event->next;
  event->code += step;
  return event;
}
ENTRY(changeEntry, change);

static void otherDevices(void) {
  struct IOStdReq *keyboard = openUnit("keyboard.device", 0, 0), *joystick = openUnit("gameport.device", 1, 0);
  UBYTE matrix[13];
  struct Interrupt reset = {{0, 0, NT_INTERRUPT, 0, "reset"}, 0, watchEntry};
  command(keyboard, KBD_READMATRIX, matrix, sizeof matrix);
  printBytes("keys down", matrix, keyboard->actual);
  print("reset handler: %ld", command(keyboard, KBD_ADDRESETHANDLER, &reset, sizeof reset));
  print(" %ld\n", command(keyboard, KBD_REMRESETHANDLER, &reset, sizeof reset));
  closeUnit(keyboard);
  if (!joystick) return;
  BYTE type = 3, before;
  UWORD trigger[] = {3, 10, 1, 1};
  struct InputEvent event;
  command(joystick, GPD_ASKCTYPE, &before, 1);
  command(joystick, GPD_SETCTYPE, &type, 1);
  command(joystick, GPD_SETTRIGGER, trigger, sizeof trigger);
  command(joystick, GPD_READEVENT, &event, sizeof event);
  print("controller %ld, timed out with code %lx\n", before, event.code);
  command(joystick, GPD_SETCTYPE, &before, 1);
  closeUnit(joystick);
}

int main(void) {
  struct IOStdReq *input = openUnit("input.device", 0, 0);
  struct Interrupt late = {{0, 0, NT_INTERRUPT, 60, "late"}, 0, watchEntry};
  struct Interrupt early = {{0, 0, NT_INTERRUPT, 70, "early"}, (APTR)2, changeEntry};
  if (!input) return 20;
  self = (APTR)FindTask(0);
  command(input, IND_ADDHANDLER, &late, 0);
  command(input, IND_ADDHANDLER, &early, 0);
  writeKey(input, 0x10, 0);
  writeKey(input, 0x45, 0);
  command(input, IND_REMHANDLER, &early, 0);
  writeKey(input, 0x10, 0);
  Wait(CTRL_F);
  command(input, IND_REMHANDLER, &late, 0);
  writeKey(input, 0x11, 0);
  print("%ld keys: %lx %lx\n", count, seen[0], seen[1]);
  print("called by %s at priority %ld\n", (LONG)caller->node.name, caller->node.pri);
  closeUnit(input);
  otherDevices();
  return 0;
}
