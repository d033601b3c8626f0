/* Error codes as text. */
#include "dos-test.h"

static void fault(LONG code, const char *header, LONG size) {
  text[0] = '?', text[1] = 0;
  SetIoErr(1);
  LONG length = Fault(code, header, text, size);
  print("%ld: %ld characters, IoErr %ld [%s]\n", code, length, IoErr(), text);
}

static void run(void) {
  SetIoErr(5);
  SHOW(SetIoErr(0));
  fault(205, "Header", 80), fault(205, 0, 80), fault(205, "", 80), fault(205, "Header", 12), fault(205, "Header", 4);
  fault(0, "Header", 80), fault(999, "Header", 80), fault(103, 0, 80), fault(116, 0, 80), fault(304, 0, 80);
  SHOW(PrintFault(202, "Header") != 0);
  PrintFault(212, 0);
  SHOW(IoErr());
  SHOW(PrintFault(0, "Header") != 0);
  SHOW(IoErr());
  SHOW(PrintFault(999, "Header") != 0);
  SHOW(ErrorReport(221, 1, 0, 0) != 0);
  SHOW(IoErr());
}
