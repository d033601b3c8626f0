/* Each of these handlers is misused in one way. input-handlers.c is the correct twin. */
#include "input.h"

void passOn(void), clobber(void);
__asm(".text\nclobber: moveq #1,%d5\npassOn: move.l %a0,%d0\nrts");

static struct Interrupt careless = {{0, 0, NT_INTERRUPT, 60, "careless"}, 0, clobber};
static struct Interrupt forgotten = {{0, 0, NT_INTERRUPT, 60, "forgotten"}, 0, passOn};
static struct Interrupt reset = {{0, 0, NT_INTERRUPT, 0, "reset"}, 0, passOn};
static struct Interrupt absent = {{0, 0, NT_INTERRUPT, 0, "absent"}, 0, passOn};

int main(void) {
  struct IOStdReq *input = openUnit("input.device", 0, 0), *keyboard = openUnit("keyboard.device", 0, 0);
  command(input, IND_ADDHANDLER, &careless, 0); /* expect: register-clobbered */
  writeKey(input, 0x10, 0);
  command(input, IND_ADDHANDLER, &careless, 0); /* expect: bad-argument */
  command(input, IND_REMHANDLER, &careless, 0);
  command(input, IND_REMHANDLER, &absent, 0); /* expect: bad-argument */
  command(input, IND_ADDHANDLER, &forgotten, 0); /* expect: left-installed */
  command(keyboard, KBD_ADDRESETHANDLER, &reset, 0); /* expect: left-installed */

  struct Interrupt *freed = (APTR)AllocVec(sizeof *freed, MEMF_CLEAR);
  freed->code = passOn;
  command(input, IND_ADDHANDLER, freed, 0);
  FreeVec(freed); /* expect: freed-in-use */
  command(input, IND_REMHANDLER, freed, 0);
  closeUnit(keyboard);
  closeUnit(input);
  return 0;
}
