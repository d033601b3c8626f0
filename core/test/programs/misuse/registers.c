/* Each piece of code changes a register that it must keep, and the register is put back. */
#include "misuse.h"

struct Library *UtilityBase;
APTR original;
void changesD2(void), changesA4(void), changesA6(void), patch(void), nothing(void);
__asm(".text\nchangesD2: addq.l #1,%d2\nnothing: moveq #0,%d0\nrts\n"
      "changesA4: addq.l #2,%a4\nmoveq #0,%d0\nrts\n"
      "changesA6: addq.l #2,%a6\nrts\n"
      "patch: addq.l #1,%d2\nmove.l original,-(%sp)\nrts");

/* Evaluates a call, and prints whether D2 has survived it. */
#define KEEPS_D2(call) ({ register LONG d2 __asm("d2") = 5; __asm volatile("" : "+r"(d2)); call; __asm volatile("" : "+r"(d2)); LONG after = d2; print("%ld\n", after); })

static struct Library *own;
static LONG onOpen(void) { return (LONG)own; }

int main(void) {
  static struct Interrupt server = {{.name = "server"}, .code = changesD2}, soft = {.code = changesA6};
  AddIntServer(INTB_VERTB, &server); /* expect: register-clobbered */
  KEEPS_D2(Delay(2));
  RemIntServer(INTB_VERTB, &server);
  Cause(&soft); /* expect: register-clobbered */

  static struct Interrupt handler = {.code = changesA4}, lowMemory = {.code = changesA4};
  APTR old = (APTR)SetIntVector(INTB_AUD0, &handler); /* expect: register-clobbered */
  INTENA = INTREQ = INTF_SETCLR | 1 << INTB_AUD0;
  INTENA = 1 << INTB_AUD0;
  SetIntVector(INTB_AUD0, old);
  AddMemHandler(&lowMemory); /* expect: register-clobbered */
  AllocMem(0x7000000, 0);
  RemMemHandler(&lowMemory);

  UtilityBase = (APTR)OpenLibrary("utility.library", 37);
  static struct Hook hook = {.entry = changesD2};
  KEEPS_D2(CallHookPkt(&hook, 0, 0)); /* expect: register-clobbered */
  KEEPS_D2(RawDoFmt("abc", 0, changesD2, 0)); /* expect: register-clobbered count=4 */
  original = (APTR)SetFunction(UtilityBase, -174, patch); /* expect: register-clobbered */
  KEEPS_D2(ToUpper('a'));
  SetFunction(UtilityBase, -174, original);
  CloseLibrary(UtilityBase);

  static const APTR vectors[] = {onOpen, nothing, nothing, nothing, changesD2, nothing, (APTR)-1};
  own = (APTR)MakeLibrary(vectors, 0, 0, sizeof *own, 0);
  own->node.name = "own.library";
  AddLibrary(own);
  OpenLibrary("own.library", 0);
  for (volatile int i = 0; i < 5000; i++) CALL0(own, 30); /* expect: register-clobbered count=5000 */
  CloseLibrary(own);
  CALL0(own, 36); /* expect: use-after-close */
  Remove(own);
  FreeMem((char *)own - own->negSize, own->negSize + own->posSize);
  return 0;
}
