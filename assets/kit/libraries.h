/* The resident libraries besides exec and dos. A program defines the bases that it uses. */
#ifndef LIBRARIES_H
#define LIBRARIES_H
#include "amiga.h"

extern struct Library *UtilityBase, *IntuitionBase, *DebugBase;

struct TagItem { ULONG tag, data; };
struct Hook { APTR node[2], entry, subEntry, data; };
struct ClockData { UWORD sec, min, hour, mday, month, year, wday; };
struct NamedObject { APTR object; };
struct IntuiText { UBYTE frontPen, backPen, drawMode; WORD left, top; APTR font; const char *text; struct IntuiText *next; };
struct EasyStruct { ULONG size, flags; const char *title, *textFormat, *gadgetFormat; };
struct SymbolInfo { LONG size; const char *module, *name; ULONG start, end; };

enum { TAG_DONE, TAG_IGNORE, TAG_MORE, TAG_SKIP };
enum { ANO_NameSpace = 4000, ANO_UserSpace, ANO_Priority, ANO_Flags, NSF_NODUPS = 1, NSF_CASE };
enum { DL_ModuleName = 0x83e00001, DL_SegmentName, DL_SegmentPointer, DL_SegmentNumber, DL_SegmentStart, DL_SegmentEnd, DL_SymbolName, DL_SymbolStart, DL_SymbolEnd, DL_FirstSegment };
enum { DCIT_Instruction_Offset = 0x83e01001, DCIT_Instruction_HexStr, DCIT_Instruction_Asm };
enum { DEBUG_ELF = 1, DEBUG_HUNK = 3 };

/* Defines `name` as a hook entry that calls the C function `function(hook, object, message)`. */
#define HOOK_ENTRY(name, function) void name(void); \
  __asm(".text\n" #name ": move.l %a1,-(%sp)\nmove.l %a2,-(%sp)\nmove.l %a0,-(%sp)\njsr " #function "\nlea 12(%sp),%sp\nrts")

/* For functions that return more than D0. The flags are 0xff when set. */
struct Probe { ULONG d0, d1, d2, d3, a0, a1; UBYTE n, z, v; };

/* Calls a vector with these registers, and stores them back. A6 does not hold the base. */
static inline void probe(struct Library *base, LONG lvo, struct Probe *registers) {
  REG(a2, registers);
  REG(a3, (char *)base - lvo);
  __asm volatile("movem.l (%0),%%d0-%%d3/%%a0-%%a1\njsr (%1)\nmovem.l %%d0-%%d3/%%a0-%%a1,(%0)\nsmi 24(%0)\nseq 25(%0)\nsvs 26(%0)"
    : : "a"(a2), "a"(a3) : "d0", "d1", "d2", "d3", "a0", "a1", "cc", "memory");
}

#define FindTagItem(a, b) CALL2(UtilityBase, 30, d0, a, a0, b)
#define GetTagData(a, b, c) CALL3(UtilityBase, 36, d0, a, d1, b, a0, c)
#define PackBoolTags(a, b, c) CALL3(UtilityBase, 42, d0, a, a0, b, a1, c)
#define NextTagItem(a) CALL1(UtilityBase, 48, a0, a)
#define FilterTagChanges(a, b, c) CALL3(UtilityBase, 54, a0, a, a1, b, d0, c)
#define MapTags(a, b, c) CALL3(UtilityBase, 60, a0, a, a1, b, d0, c)
#define AllocateTagItems(a) CALL1(UtilityBase, 66, d0, a)
#define CloneTagItems(a) CALL1(UtilityBase, 72, a0, a)
#define FreeTagItems(a) CALL1(UtilityBase, 78, a0, a)
#define RefreshTagItemClones(a, b) CALL2(UtilityBase, 84, a0, a, a1, b)
#define TagInArray(a, b) CALL2(UtilityBase, 90, d0, a, a0, b)
#define FilterTagItems(a, b, c) CALL3(UtilityBase, 96, a0, a, a1, b, d0, c)
#define CallHookPkt(a, b, c) CALL3(UtilityBase, 102, a0, a, a2, b, a1, c)
#define Amiga2Date(a, b) CALL2(UtilityBase, 120, d0, a, a0, b)
#define Date2Amiga(a) CALL1(UtilityBase, 126, a0, a)
#define CheckDate(a) CALL1(UtilityBase, 132, a0, a)
#define Stricmp(a, b) CALL2(UtilityBase, 162, a0, a, a1, b)
#define Strnicmp(a, b, c) CALL3(UtilityBase, 168, a0, a, a1, b, d0, c)
#define ToUpper(a) CALL1(UtilityBase, 174, d0, a)
#define ToLower(a) CALL1(UtilityBase, 180, d0, a)
#define ApplyTagChanges(a, b) CALL2(UtilityBase, 186, a0, a, a1, b)
#define PackStructureTags(a, b, c) CALL3(UtilityBase, 210, a0, a, a1, b, a2, c)
#define UnpackStructureTags(a, b, c) CALL3(UtilityBase, 216, a0, a, a1, b, a2, c)
#define AddNamedObject(a, b) CALL2(UtilityBase, 222, a0, a, a1, b)
#define AllocNamedObjectA(a, b) CALL2(UtilityBase, 228, a0, a, a1, b)
#define AttemptRemNamedObject(a) CALL1(UtilityBase, 234, a0, a)
#define FindNamedObject(a, b, c) CALL3(UtilityBase, 240, a0, a, a1, b, a2, c)
#define FreeNamedObject(a) CALL1(UtilityBase, 246, a0, a)
#define NamedObjectName(a) CALL1(UtilityBase, 252, a0, a)
#define ReleaseNamedObject(a) CALL1(UtilityBase, 258, a0, a)
#define RemNamedObject(a, b) CALL2(UtilityBase, 264, a0, a, a1, b)
#define GetUniqueID() CALL0(UtilityBase, 270)

/* Without the flags and sizes, which go in D0 to D3. */
#define CALL6(base, lvo, r1, v1, r2, v2, r3, v3, r4, v4, r5, v5, r6, v6) ({ ULONG b_ = (ULONG)(base), t1_ = (ULONG)(v1), t2_ = (ULONG)(v2), t3_ = (ULONG)(v3), t4_ = (ULONG)(v4), t5_ = (ULONG)(v5), t6_ = (ULONG)(v6); REG(r1, t1_); REG(r2, t2_); REG(r3, t3_); REG(r4, t4_); REG(r5, t5_); REG(r6, t6_); JSR(b_, lvo, "r"(r1), "r"(r2), "r"(r3), "r"(r4), "r"(r5), "r"(r6)) })
#define AutoRequest(a, b, c, d) CALL6(IntuitionBase, 348, a0, a, a1, b, a2, c, a3, d, d0, 0, d1, 0)
#define CurrentTime(a, b) CALL2(IntuitionBase, 84, a0, a, a1, b)
#define DisplayAlert(a, b, c) CALL3(IntuitionBase, 90, d0, a, a0, b, d1, c)
#define FreeSysRequest(a) CALL1(IntuitionBase, 372, a0, a)
#define EasyRequestArgs(a, b, c, d) CALL4(IntuitionBase, 588, a0, a, a1, b, a2, c, a3, d)
#define BuildEasyRequestArgs(a, b, c, d) CALL4(IntuitionBase, 594, a0, a, a1, b, d0, c, a3, d)
#define SysReqHandler(a, b, c) CALL3(IntuitionBase, 600, a0, a, a1, b, d0, c)
#define TimedDisplayAlert(a, b, c, d) CALL4(IntuitionBase, 822, d0, a, a0, b, d1, c, a1, d)

#define RegisterModule(a, b, c, d) CALL4(DebugBase, 30, a0, a, a1, b, d0, c, a2, d)
#define UnregisterModule(a) CALL1(DebugBase, 36, a0, a)
#define DecodeLocationA(a, b) CALL2(DebugBase, 42, a0, a, a1, b)
#define EnumerateSymbolsA(a, b) CALL2(DebugBase, 48, a0, a, a1, b)
#define InitDisassembleCtx(a, b, c) CALL3(DebugBase, 54, a0, a, a1, b, a2, c)
#define DisassembleCtx(a) CALL1(DebugBase, 60, a0, a)
#define GetCtxInstructionA(a, b) CALL2(DebugBase, 66, a0, a, a1, b)
#define FreeDisassembleCtx(a) CALL1(DebugBase, 72, a0, a)

#endif
