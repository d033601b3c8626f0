/* Build as ELF with -O0 -fno-omit-frame-pointer. */
#include "faults.h"
