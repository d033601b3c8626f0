/* Just enough of the other libraries of a stock system to write test programs. */
#ifndef STOCK_H
#define STOCK_H
#include "gui.h"

struct Hook { APTR node[2], entry, subEntry, data; };
struct DiskObject { UWORD magic, version; struct Gadget gadget; UBYTE type; const char *defaultTool, **toolTypes; LONG x, y; APTR drawer; const char *toolWindow; LONG stackSize; };
struct WBArg { LONG lock; const char *name; };
struct WBStartup { struct Message message; APTR process; LONG segment, count; const char *toolWindow; struct WBArg *args; };
struct Locale { const char *name, *language, *preferred[10]; };
struct Catalog { struct Node node; UWORD pad; const char *language; ULONG codeSet; UWORD version, revision; };
struct IFFHandle { ULONG stream, flags; LONG depth; };
struct ContextNode { APTR node[2]; ULONG id, type; LONG size, scan; };
struct IOClipReq { struct IORequest io; ULONG actual, length; APTR data; ULONG offset; LONG id; };
struct RexxMsg { struct Message message; APTR taskBlock, base; LONG action, results[2]; const char *args[16]; };
struct Font { struct Message message; UWORD height; UBYTE style, flags; UWORD width, baseline, smear, accessors; UBYTE first, last; APTR data; UWORD modulo; APTR locations, spacing, kerning; };
struct FileRequester { APTR reserved; const char *file, *drawer; UBYTE more[10]; WORD box[4], pad; LONG count; struct WBArg *args; APTR userData, rest[2]; const char *pattern; };
struct FontRequester { APTR reserved[2]; struct TextAttr font; UBYTE frontPen, backPen, drawMode; };
struct ScreenModeRequester { ULONG id, width, height; UWORD depth, overscan, autoScroll; };

enum { WBDISK = 1, WBDRAWER, WBTOOL, WBPROJECT };
enum { OC_BuiltInLanguage = 0x80090001, OC_Version = 0x80090003, OC_Language };
enum { IFFF_READ, IFFF_WRITE, IFFPARSE_SCAN = 0, IFFPARSE_STEP, IFFPARSE_RAWSTEP, IFFSLI_ROOT = 1, IFFSLI_TOP, IFFSLI_PROP };
enum { ASL_FileRequest, ASL_FontRequest, ASL_ScreenModeRequest };
#define ASL_TAG(number) (0x80080000 + (number))
#define ID(text) ((ULONG)(text)[0] << 24 | (text)[1] << 16 | (text)[2] << 8 | (text)[3])

static APTR LocaleBase, IFFParseBase, DiskfontBase, RexxSysBase, WorkbenchBase, AslBase, DataTypesBase, AmigaGuideBase;

/* Runs `test` while a library is open. */
static inline LONG withLibrary(APTR *base, const char *name, void (*test)(void)) {
  if (!(*base = (APTR)OpenLibrary(name, 36))) return 20;
  test();
  CloseLibrary(*base);
  return 0;
}

static inline void writeFile(const char *name, const void *bytes, LONG count) {
  LONG file = Open(name, MODE_NEWFILE);
  if (!file) return;
  Write(file, bytes, count);
  Close(file);
}

#define UnLoadSeg(a) CALL(DOSBase, 156, .d1 = (ULONG)(a))
#define VFPrintf(a, b, c) CALL(DOSBase, 354, .d1 = (ULONG)(a), .d2 = (ULONG)(b), .d3 = (ULONG)(c))
#define Cli() CALL(DOSBase, 492)
#define AssignLock(a, b) CALL(DOSBase, 612, .d1 = (ULONG)(a), .d2 = (ULONG)(b))

#define FreeFreeList(a) CALL(IconBase, 54, .a0 = (ULONG)(a))
#define AddFreeList(a, b, c) CALL(IconBase, 72, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .a2 = (ULONG)(c))
#define GetDiskObject(a) CALL(IconBase, 78, .a0 = (ULONG)(a))
#define PutDiskObject(a, b) CALL(IconBase, 84, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define FindToolType(a, b) CALL(IconBase, 96, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define MatchToolValue(a, b) CALL(IconBase, 102, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define BumpRevision(a, b) CALL(IconBase, 108, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define PutDefDiskObject(a) CALL(IconBase, 126, .a0 = (ULONG)(a))
#define GetDiskObjectNew(a) CALL(IconBase, 132, .a0 = (ULONG)(a))
#define DeleteDiskObject(a) CALL(IconBase, 138, .a0 = (ULONG)(a))

#define CloseCatalog(a) CALL(LocaleBase, 36, .a0 = (ULONG)(a))
#define CloseLocale(a) CALL(LocaleBase, 42, .a0 = (ULONG)(a))
#define ConvToLower(a, b) CALL(LocaleBase, 48, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define ConvToUpper(a, b) CALL(LocaleBase, 54, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define FormatDate(a, b, c, d) CALL(LocaleBase, 60, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .a2 = (ULONG)(c), .a3 = (ULONG)(d))
#define FormatString(a, b, c, d) CALL(LocaleBase, 66, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .a2 = (ULONG)(c), .a3 = (ULONG)(d))
#define GetCatalogStr(a, b, c) CALL(LocaleBase, 72, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .a1 = (ULONG)(c))
#define GetLocaleStr(a, b) CALL(LocaleBase, 78, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define IsAlpha(a, b) CALL(LocaleBase, 90, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define IsDigit(a, b) CALL(LocaleBase, 102, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define IsPunct(a, b) CALL(LocaleBase, 126, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define IsSpace(a, b) CALL(LocaleBase, 132, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define IsUpper(a, b) CALL(LocaleBase, 138, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define OpenCatalogA(a, b, c) CALL(LocaleBase, 150, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .a2 = (ULONG)(c))
#define OpenLocale(a) CALL(LocaleBase, 156, .a0 = (ULONG)(a))
#define ParseDate(a, b, c, d) CALL(LocaleBase, 162, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .a2 = (ULONG)(c), .a3 = (ULONG)(d))
#define StrConvert(a, b, c, d, e) CALL(LocaleBase, 174, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .a2 = (ULONG)(c), .d0 = (ULONG)(d), .d1 = (ULONG)(e))
#define StrnCmp(a, b, c, d, e) CALL(LocaleBase, 180, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .a2 = (ULONG)(c), .d0 = (ULONG)(d), .d1 = (ULONG)(e))

#define AllocIFF() CALL(IFFParseBase, 30)
#define OpenIFF(a, b) CALL(IFFParseBase, 36, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define ParseIFF(a, b) CALL(IFFParseBase, 42, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define CloseIFF(a) CALL(IFFParseBase, 48, .a0 = (ULONG)(a))
#define FreeIFF(a) CALL(IFFParseBase, 54, .a0 = (ULONG)(a))
#define ReadChunkBytes(a, b, c) CALL(IFFParseBase, 60, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (ULONG)(c))
#define WriteChunkBytes(a, b, c) CALL(IFFParseBase, 66, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (ULONG)(c))
#define ReadChunkRecords(a, b, c, d) CALL(IFFParseBase, 72, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (ULONG)(c), .d1 = (ULONG)(d))
#define WriteChunkRecords(a, b, c, d) CALL(IFFParseBase, 78, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (ULONG)(c), .d1 = (ULONG)(d))
#define PushChunk(a, b, c, d) CALL(IFFParseBase, 84, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c), .d2 = (ULONG)(d))
#define PopChunk(a) CALL(IFFParseBase, 90, .a0 = (ULONG)(a))
#define EntryHandler(a, b, c, d, e, f) CALL(IFFParseBase, 102, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c), .d2 = (ULONG)(d), .a1 = (ULONG)(e), .a2 = (ULONG)(f))
#define ExitHandler(a, b, c, d, e, f) CALL(IFFParseBase, 108, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c), .d2 = (ULONG)(d), .a1 = (ULONG)(e), .a2 = (ULONG)(f))
#define PropChunk(a, b, c) CALL(IFFParseBase, 114, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c))
#define PropChunks(a, b, c) CALL(IFFParseBase, 120, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (ULONG)(c))
#define StopChunk(a, b, c) CALL(IFFParseBase, 126, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c))
#define StopChunks(a, b, c) CALL(IFFParseBase, 132, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (ULONG)(c))
#define CollectionChunk(a, b, c) CALL(IFFParseBase, 138, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c))
#define CollectionChunks(a, b, c) CALL(IFFParseBase, 144, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (ULONG)(c))
#define StopOnExit(a, b, c) CALL(IFFParseBase, 150, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c))
#define FindProp(a, b, c) CALL(IFFParseBase, 156, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c))
#define FindCollection(a, b, c) CALL(IFFParseBase, 162, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c))
#define FindPropContext(a) CALL(IFFParseBase, 168, .a0 = (ULONG)(a))
#define CurrentChunk(a) CALL(IFFParseBase, 174, .a0 = (ULONG)(a))
#define ParentChunk(a) CALL(IFFParseBase, 180, .a0 = (ULONG)(a))
#define AllocLocalItem(a, b, c, d) CALL(IFFParseBase, 186, .d0 = (ULONG)(a), .d1 = (ULONG)(b), .d2 = (ULONG)(c), .d3 = (ULONG)(d))
#define LocalItemData(a) CALL(IFFParseBase, 192, .a0 = (ULONG)(a))
#define SetLocalItemPurge(a, b) CALL(IFFParseBase, 198, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define FreeLocalItem(a) CALL(IFFParseBase, 204, .a0 = (ULONG)(a))
#define FindLocalItem(a, b, c, d) CALL(IFFParseBase, 210, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c), .d2 = (ULONG)(d))
#define StoreLocalItem(a, b, c) CALL(IFFParseBase, 216, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (ULONG)(c))
#define StoreItemInContext(a, b, c) CALL(IFFParseBase, 222, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .a2 = (ULONG)(c))
#define InitIFF(a, b, c) CALL(IFFParseBase, 228, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .a1 = (ULONG)(c))
#define InitIFFasDOS(a) CALL(IFFParseBase, 234, .a0 = (ULONG)(a))
#define InitIFFasClip(a) CALL(IFFParseBase, 240, .a0 = (ULONG)(a))
#define OpenClipboard(a) CALL(IFFParseBase, 246, .d0 = (ULONG)(a))
#define CloseClipboard(a) CALL(IFFParseBase, 252, .a0 = (ULONG)(a))
#define GoodID(a) CALL(IFFParseBase, 258, .d0 = (ULONG)(a))
#define GoodType(a) CALL(IFFParseBase, 264, .d0 = (ULONG)(a))
#define IDtoStr(a, b) CALL(IFFParseBase, 270, .d0 = (ULONG)(a), .a0 = (ULONG)(b))

#define OpenDiskFont(a) CALL(DiskfontBase, 30, .a0 = (ULONG)(a))
#define AvailFonts(a, b, c) CALL(DiskfontBase, 36, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c))
#define NewFontContents(a, b) CALL(DiskfontBase, 42, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define DisposeFontContents(a) CALL(DiskfontBase, 48, .a1 = (ULONG)(a))
#define NewScaledDiskFont(a, b) CALL(DiskfontBase, 54, .a0 = (ULONG)(a), .a1 = (ULONG)(b))

#define CreateArgstring(a, b) CALL(RexxSysBase, 126, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define DeleteArgstring(a) CALL(RexxSysBase, 132, .a0 = (ULONG)(a))
#define LengthArgstring(a) CALL(RexxSysBase, 138, .a0 = (ULONG)(a))
#define CreateRexxMsg(a, b, c) CALL(RexxSysBase, 144, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (ULONG)(c))
#define DeleteRexxMsg(a) CALL(RexxSysBase, 150, .a0 = (ULONG)(a))
#define ClearRexxMsg(a, b) CALL(RexxSysBase, 156, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define FillRexxMsg(a, b, c) CALL(RexxSysBase, 162, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c))
#define IsRexxMsg(a) CALL(RexxSysBase, 168, .a0 = (ULONG)(a))
#define LockRexxBase(a) CALL(RexxSysBase, 450, .d0 = (ULONG)(a))
#define UnlockRexxBase(a) CALL(RexxSysBase, 456, .d0 = (ULONG)(a))

#define AddAppWindowA(a, b, c, d, e) CALL(WorkbenchBase, 48, .d0 = (ULONG)(a), .d1 = (ULONG)(b), .a0 = (ULONG)(c), .a1 = (ULONG)(d), .a2 = (ULONG)(e))
#define RemoveAppWindow(a) CALL(WorkbenchBase, 54, .a0 = (ULONG)(a))
#define AddAppIconA(a, b, c, d, e, f) CALL(WorkbenchBase, 60, .d0 = (ULONG)(a), .d1 = (ULONG)(b), .a0 = (ULONG)(c), .a1 = (ULONG)(d), .a2 = (ULONG)(e), .a3 = (ULONG)(f))
#define RemoveAppIcon(a) CALL(WorkbenchBase, 66, .a0 = (ULONG)(a))
#define AddAppMenuItemA(a, b, c, d, e) CALL(WorkbenchBase, 72, .d0 = (ULONG)(a), .d1 = (ULONG)(b), .a0 = (ULONG)(c), .a1 = (ULONG)(d), .a2 = (ULONG)(e))
#define RemoveAppMenuItem(a) CALL(WorkbenchBase, 78, .a0 = (ULONG)(a))
#define WBInfo(a, b, c) CALL(WorkbenchBase, 90, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .a2 = (ULONG)(c))

#define AllocFileRequest() CALL(AslBase, 30)
#define FreeFileRequest(a) CALL(AslBase, 36, .a0 = (ULONG)(a))
#define RequestFile(a) CALL(AslBase, 42, .a0 = (ULONG)(a))
#define AllocAslRequest(a, b) CALL(AslBase, 48, .d0 = (ULONG)(a), .a0 = (ULONG)(b))
#define FreeAslRequest(a) CALL(AslBase, 54, .a0 = (ULONG)(a))
#define AslRequest(a, b) CALL(AslBase, 60, .a0 = (ULONG)(a), .a1 = (ULONG)(b))

#define NewDTObjectA(a, b) CALL(DataTypesBase, 48, .d0 = (ULONG)(a), .a0 = (ULONG)(b))
#define DisposeDTObject(a) CALL(DataTypesBase, 54, .a0 = (ULONG)(a))
#define GetDTAttrsA(a, b) CALL(DataTypesBase, 66, .a0 = (ULONG)(a), .a2 = (ULONG)(b))
#define RemoveDTObject(a, b) CALL(DataTypesBase, 96, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define GetDTString(a) CALL(DataTypesBase, 138, .d0 = (ULONG)(a))

#define OpenAmigaGuideAsyncA(a, b) CALL(AmigaGuideBase, 60, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define CloseAmigaGuide(a) CALL(AmigaGuideBase, 66, .a0 = (ULONG)(a))
#define AmigaGuideSignal(a) CALL(AmigaGuideBase, 72, .a0 = (ULONG)(a))
#define GetAmigaGuideMsg(a) CALL(AmigaGuideBase, 78, .a0 = (ULONG)(a))

#endif
