/* debug.library finds this program's symbols and those of modules that it registers, and disassembles. */
#include "libraries.h"

struct Library *DebugBase;

extern const UWORD sample[], afterSample[];
__asm(".text\nsample: moveq #5,%d0\nmove.l #0x12345678,4(%a0)\nrts\nafterSample: nop");

/* Addresses are printed relative to `origin`. */
static void decode(const void *address, const void *origin, int withSegment) {
  LONG module, segmentName, bptr, number, start, end, name, symbolStart, symbolEnd, first, o = (LONG)origin;
  struct TagItem tags[] = {
    {DL_ModuleName, (ULONG)&module}, {DL_SegmentName, (ULONG)&segmentName}, {DL_SegmentPointer, (ULONG)&bptr},
    {DL_SegmentNumber, (ULONG)&number}, {DL_SegmentStart, (ULONG)&start}, {DL_SegmentEnd, (ULONG)&end},
    {DL_SymbolName, (ULONG)&name}, {DL_SymbolStart, (ULONG)&symbolStart}, {DL_SymbolEnd, (ULONG)&symbolEnd},
    {DL_FirstSegment, (ULONG)&first}, {TAG_DONE}};
  if (!DecodeLocationA(address, tags)) {
    print("unknown\n");
    return;
  }
  print("%s segment %ld \"%s\", first %ld", module, number, segmentName, bptr == first);
  if (withSegment) print(", bytes %ld to %ld, link at %ld", start - o, end - o, bptr * 4 - o);
  if (name) print(", %s from %ld to %ld", name, symbolStart - o, symbolEnd - o);
  print("\n");
}

void visit(struct Hook *hook, APTR object, struct SymbolInfo *info) {
  if (info->start == (ULONG)hook->data) print("visited %s in %s, %ld bytes\n", (LONG)info->name, (LONG)info->module, info->end - info->start + 1);
}
HOOK_ENTRY(visitEntry, visit);

static void modules(void) {
  ULONG *block = (APTR)AllocMem(40, MEMF_CLEAR), segList = (ULONG)(block + 1) >> 2;
  char *code = (char *)(block + 2);
  block[0] = 40;
  decode(code, code, 1);
  RegisterModule("by hand", segList, DEBUG_HUNK, 0);
  decode(code + 31, code, 1);
  decode(code + 32, code, 1);
  UnregisterModule(segList);

  static const char strings[] = "\0.text\0late\0early";
  static const ULONG symbols[][4] = {{0}, {7, 16, 4, 1}, {12, 0, 8, 1}};
  UWORD header[26] = {[24] = 4, [25] = 3};
  ULONG sections[][10] = {{0}, {1, 1, 6, (ULONG)code, 0, 32}, {0, 2, 0, (ULONG)symbols, 0, sizeof symbols, 3}, {0, 3, 0, (ULONG)strings, 0, sizeof strings}};
  APTR info[] = {header, sections};
  RegisterModule("elf", segList, DEBUG_ELF, info);
  decode(code + 7, code, 1);
  decode(code + 8, code, 0);
  decode(code + 16, code, 0);
  struct Hook hook = {{0}, visitEntry, 0, code + 16};
  EnumerateSymbolsA(&hook, 0);
  UnregisterModule(segList);
  decode(code, code, 1);
  FreeMem(block, 40);
}

static void partOfModule(void) {
  ULONG *block = (APTR)AllocMem(32, MEMF_CLEAR), first = (ULONG)(block + 1) >> 2, second = first + 4;
  block[0] = block[4] = 16;
  block[1] = second;
  RegisterModule("two parts", first, DEBUG_HUNK, 0);
  block[1] = 0;
  UnregisterModule(first);
  decode((char *)(block + 2), (char *)block, 1);
  decode((char *)(block + 6), (char *)block, 1);
  UnregisterModule(second);
  decode((char *)(block + 6), (char *)block, 1);
  FreeMem(block, 32);
}

static void disassemble(const UWORD *end) {
  struct TagItem tags[] = {{DCIT_Instruction_Offset}, {DCIT_Instruction_HexStr}, {DCIT_Instruction_Asm}, {TAG_DONE}};
  LONG context = InitDisassembleCtx(sample, end, sample + 1), size;
  while ((size = DisassembleCtx(context))) {
    LONG answers = GetCtxInstructionA(context, tags);
    print("%ld answers: %ld bytes at %ld, %s %s\n", answers, size, tags[0].data, tags[1].data, tags[2].data);
  }
  FreeDisassembleCtx(context);
}

int main(void) {
  DebugBase = (APTR)OpenLibrary("debug.library", 2);
  decode(sample + 2, sample, 0);
  struct Hook hook = {{0}, visitEntry, 0, (APTR)sample};
  EnumerateSymbolsA(&hook, 0);
  modules();
  partOfModule();
  disassemble(afterSample);
  disassemble(sample + 2);
  CloseLibrary(DebugBase);
  return 0;
}
