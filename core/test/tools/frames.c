/*
 * This program keeps variables in registers while the OS has the CPU, or calls back into the program.
 * A test looks at them at each call of `look`. Build with -O2 -gdwarf-5.
 */
#include "amiga.h"

#define KEPT __attribute__((noinline, noclone))

static struct Task *parent;
static volatile LONG sink = 7, isSpinning, isInterrupted;
LONG shared = 5;

/* The compiler cannot know the result, so it must keep that in a register across later calls. */
KEPT static LONG opaque(LONG value) { return value + sink - 7; }

KEPT void look(LONG place) {
  __asm volatile("moveq #-1,%%d2; move.l %%d2,%%d3; move.l %%d2,%%a2; move.l %%d2,%%a3\n"
                 ".globl looking\nlooking:"
                 :
                 : "r"(place)
                 : "d2", "d3", "a2", "a3", "memory");
}

KEPT static void await(LONG signals) {
  LONG patience = opaque(11);
  Signal(parent, 1 << 12);
  Wait(signals);
  opaque(patience);
}

/* No call leads here, so only the debug data can tell where this frame is. */
static void child(void) {
  volatile LONG onStack = 22;
  LONG inRegister = opaque(33);
  await(1 << 13);
  opaque(inRegister + onStack);
}

/* RawDoFmt lets its callback change A3, and gives its caller the old value back. */
__asm("advance: addq.l #1,%a3\njmp put");
void advance(void);

KEPT void put(void) {
  LONG inner = opaque(44);
  look(1);
  opaque(inner);
}

KEPT static void format(void) {
  register LONG inA4 __asm("a4") = opaque(55);
  LONG first = opaque(66);
  __asm volatile("" : "+r"(inA4));
  opaque(0);
  RawDoFmt("", 0, advance, 123);
  __asm volatile("" : : "r"(inA4));
  opaque(first);
}

KEPT static void onInterrupt(void) {
  LONG own = opaque(77);
  look(2);
  opaque(own);
}

KEPT static void cause(void) {
  static struct Interrupt interrupt = {{.type = NT_INTERRUPT}, 0, onInterrupt};
  Cause(&interrupt);
}

KEPT static LONG onException(void) {
  look(3);
  isInterrupted = 1;
  return 0;
}

static void interrupter(void) {
  while (!isSpinning) {}
  Signal(parent, 1 << 14);
}

KEPT static void spin(void) {
  LONG scratch = opaque(88);
  for (isSpinning = 1; !isInterrupted;) __asm volatile("" : : "d"(scratch));
}

/* This never returns, so its epilogue cannot show where it has saved its caller's registers. */
KEPT __attribute__((noreturn)) static void linger(void) {
  LONG last = opaque(-1);
  for (;;) look(4), opaque(last);
}

int main(void) {
  LONG outer = opaque(99);
  parent = (APTR)FindTask(0);
  struct Task *task = spawn("child", 1, child);
  Wait(1 << 12);
  look(0);
  Signal(task, 1 << 13);
  format();
  cause();
  parent->exceptCode = onException;
  SetExcept(1 << 14, 1 << 14);
  spawn("interrupter", 0, interrupter);
  spin();
  if (opaque(shared)) linger();
  return opaque(outer);
}
