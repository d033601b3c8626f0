/* However often a library is opened, each open that is not undone is counted at its own line. */
#include "amiga.h"

int main(void) {
  for (int i = 0; i < 1500; i++) {
    OpenLibrary("utility.library", 0); /* expect: library-leak count=1500 */
    OpenLibrary("utility.library", 0); /* expect: library-leak count=1500 */
  }

  LONG base = 0;
  for (int i = 0; i < 3000; i++)
    base = OpenLibrary("mathffp.library", 0); /* expect: library-leak count=1 */
  for (int i = 1; i < 3000; i++) CloseLibrary(base);
  return 0;
}
