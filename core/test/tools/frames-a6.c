/*
 * Here A6 is the frame pointer, which each library call replaces unknown to the compiler.
 * Build as ELF with -O0 -gdwarf-2 -fno-omit-frame-pointer.
 */
#include "frames.c"
