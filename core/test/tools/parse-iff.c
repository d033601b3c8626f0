/* Parses its input with every kind of handler, and returns the error that ends that. */
#include "stock.h"

static LONG result;

static void parse(void) {
  struct IFFHandle *iff = (APTR)AllocIFF();
  iff->stream = Input();
  InitIFFasDOS(iff);
  iff->flags = 0;
  PropChunk(iff, ID("TEST"), ID("HEAD"));
  CollectionChunk(iff, ID("TEST"), ID("NOTE"));
  StopChunk(iff, ID("TEST"), ID("BODY"));
  OpenIFF(iff, IFFF_READ);
  char buffer[16];
  while (!(result = ParseIFF(iff, IFFPARSE_SCAN))) ReadChunkBytes(iff, buffer, sizeof buffer);
  CloseIFF(iff);
  FreeIFF(iff);
}

LONG guiMain(void) { return withLibrary(&IFFParseBase, "iffparse.library", parse) ?: -result; }
