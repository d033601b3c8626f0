/* Build as ELF with -O2 -m68020. */
#include "faults.h"
