/* A string in a freed block is one fault, and does not go on to overrun the buffer that it is copied to. */
#include "amiga.h"

static void copy(char *to, const char *from) {
  while ((*to++ = *from++)); /* expect: use-after-free count=1 */
}

static void show(const char *text) {
  char buffer[8];
  copy(buffer, text);
}

int main(void) {
  char *text = (APTR)AllocVec(64, MEMF_CLEAR);
  CopyMem("short", text, 6);
  FreeVec(text);
  show(text);
  return 0;
}
